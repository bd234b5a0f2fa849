package org.hoursleft.agent.sensor;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.formats.input.Node;

/** One entry of the config key {@code derived}. */
public final class DerivedSettings {
  enum Kind {
    DIFFERENCE,
    RATIO,
    /** The fall of a level for each working hour. */
    USED_PER_HOUR,
    /** The same for each unit of a running total. */
    USED_PER_TOTAL,
    /** The same for each unit of a rate summed over working hours. */
    USED_PER_RATE
  }

  private final List<Node> inputs = new ArrayList<>();
  final Kind kind;
  final double scale;
  final double every;
  final double topUp;

  public DerivedSettings(Node node) {
    node.allowKeys("difference", "ratio", "used", "per", "per_rate", "every", "top_up", "scale");
    scale = node.number("scale", 1);
    Node used = node.find("used");
    if (used != null) {
      Node total = node.find("per");
      Node per = total == null ? node.find("per_rate") : total;
      node.allowKeys("used", total == null ? "per_rate" : "per", "every", "top_up", "scale");
      inputs.add(used);
      if (per == null) {
        kind = Kind.USED_PER_HOUR;
      } else {
        inputs.add(per);
        kind = total == null ? Kind.USED_PER_RATE : Kind.USED_PER_TOTAL;
      }
      every = node.get("every").positive();
      topUp = node.get("top_up").positive();
      return;
    }
    String key = node.find("ratio") == null ? "difference" : "ratio";
    if (node.find(key) == null) {
      throw node.error("give one of difference, ratio and used");
    }
    node.allowKeys(key, "scale");
    inputs.addAll(node.get(key).items());
    if (inputs.size() != 2) {
      throw node.get(key).error("expected two signals, such as [inlet, outlet]");
    }
    kind = key.equals("ratio") ? Kind.RATIO : Kind.DIFFERENCE;
    every = Double.NaN;
    topUp = Double.NaN;
  }

  /**
   * Whether it is a result over many working hours, and not of one frame.
   *
   * @since 0.2.0
   */
  public boolean needsHours() {
    return kind != Kind.RATIO && kind != Kind.DIFFERENCE;
  }

  /** The names of the signals that it needs, with their places in the config. */
  public List<Node> inputs() {
    return inputs;
  }
}
