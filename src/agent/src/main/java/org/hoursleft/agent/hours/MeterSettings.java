package org.hoursleft.agent.hours;

import org.hoursleft.formats.input.Node;

/** The config key {@code hour_meter}: a signal's name, or a map with its limits. */
public final class MeterSettings {
  /** A year of work without a pause. */
  private static final double DEFAULT_MAX_JUMP_HOURS = 8760;

  private final Node signal;
  final double rollsOverAt;
  final double maxJumpHours;

  public MeterSettings(Node node) {
    Node wrap = null;
    Node jump = null;
    if (node.isMap()) {
      node.allowKeys("signal", "rolls_over_at", "max_jump_hours");
      wrap = node.find("rolls_over_at");
      jump = node.find("max_jump_hours");
    }
    signal = node.isMap() ? node.get("signal") : node;
    rollsOverAt = wrap == null ? Double.NaN : wrap.positive();
    maxJumpHours = jump == null ? DEFAULT_MAX_JUMP_HOURS : jump.positive();
  }

  /** The signal's name, with its place in the config. */
  public Node signal() {
    return signal;
  }
}
