package org.hoursleft.agent.sensor;

import org.hoursleft.formats.input.Node;

/** One entry of the config key {@code sensors}. */
public final class SensorSettings {
  static final SensorSettings DEFAULT = new SensorSettings();
  private static final double DEFAULT_ABSENT_HOURS = 2;

  final Range range;
  final double resolution;
  final double absentHours;

  /** NaN: judged by the sensor's own past. 0: never stuck. */
  final double stuckHours;

  final boolean subtractsSteps;

  private SensorSettings() {
    range = Range.ANY;
    resolution = 0;
    absentHours = DEFAULT_ABSENT_HOURS;
    stuckHours = Double.NaN;
    subtractsSteps = false;
  }

  public SensorSettings(Node node) {
    node.allowKeys("range", "resolution", "absent_hours", "stuck_hours", "on_step");
    Node bounds = node.find("range");
    Node step = node.find("resolution");
    Node absent = node.find("absent_hours");
    Node stuck = node.find("stuck_hours");
    Node onStep = node.find("on_step");
    range = bounds == null ? Range.ANY : Range.read(bounds);
    resolution = step == null ? 0 : step.notNegative();
    absentHours = absent == null ? DEFAULT_ABSENT_HOURS : absent.positive();
    stuckHours = stuck == null ? Double.NaN : stuck.notNegative();
    subtractsSteps = onStep != null && onStep.oneOf("report", "subtract").equals("subtract");
  }
}
