package org.hoursleft.agent.sensor;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.agent.sensor.internal.StatisticSettings;
import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/** One entry of the config key {@code derived}. */
public final class DerivedSettings {
  enum Kind {
    DIFFERENCE,
    RATIO,
    /** Made of raw samples, before they become frames. */
    STATISTIC,
    /** The fall of a level for each working hour. */
    USED_PER_HOUR,
    /** The same for each unit of a running total. */
    USED_PER_TOTAL,
    /** The same for each unit of a rate summed over working hours. */
    USED_PER_RATE
  }

  private static final String KEYS =
      "difference ratio used per per_rate every top_up scale rms peak crest kurtosis band_rms"
          + " samples band rate counter buffered gap_seconds";

  private final List<Node> inputs = new ArrayList<>();
  private final @Nullable StatisticSettings statistic;
  final Kind kind;
  final double scale;
  final double every;
  final double topUp;

  public DerivedSettings(Node node) {
    statistic = StatisticSettings.read(node);
    scale = node.number("scale", 1);
    if (statistic != null) {
      kind = Kind.STATISTIC;
      every = Double.NaN;
      topUp = Double.NaN;
      inputs.add(statistic.signal());
      Node counter = statistic.counter();
      if (counter != null) {
        inputs.add(counter);
      }
      return;
    }
    node.allowKeys(KEYS.split(" ", -1));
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
      throw node.error(
          "give one of difference, ratio, used, rms, peak, crest, kurtosis and band_rms");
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
    return kind != Kind.RATIO && kind != Kind.DIFFERENCE && kind != Kind.STATISTIC;
  }

  /**
   * Null unless it is a statistic of raw samples. Its type is for the agent's own use.
   *
   * @since 0.2.0
   */
  public @Nullable StatisticSettings statistic() {
    return statistic;
  }

  /** The names of the signals that it needs, with their places in the config. */
  public List<Node> inputs() {
    return inputs;
  }
}
