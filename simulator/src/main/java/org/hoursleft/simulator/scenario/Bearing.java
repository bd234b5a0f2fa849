package org.hoursleft.simulator.scenario;

import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/**
 * How the damage of a rolling bearing shows: not at all for most of its life, and then fast. Each
 * bearing draws its own course from these ranges. Times are shares of its life, and levels are
 * multiples of its healthy vibration.
 *
 * @param runIn the level when new
 * @param runInLasts the time that running in takes
 * @param fastLasts the time from the onset of fast growth to the failure
 * @param fastPower the power of time with which the logarithm of the level then grows
 * @param endLevel the median level at the failure
 * @param endScatter of that level, between bearings
 * @param stepShare the share of bearings whose fast growth begins with a step
 * @param earlyShare the share of bearings whose level rises slowly before that
 * @param earlyFrom when that slow rise begins
 * @param healShare the share of the slow rises that fall back in part
 * @param heatLasts the last share of the fast growth, in which the bearing heats
 * @since 0.2.0
 */
public record Bearing(
    Span runIn,
    Span runInLasts,
    Span fastLasts,
    Span fastPower,
    double endLevel,
    double endScatter,
    double stepShare,
    double earlyShare,
    Span earlyFrom,
    double healShare,
    Span heatLasts) {

  /** Null if the part is no bearing. The defaults are those of ten failed laboratory bearings. */
  static @Nullable Bearing read(Node part) {
    Node node = part.find("bearing");
    if (node == null) {
      return null;
    }
    node.allowKeys(
        "run_in",
        "run_in_lasts",
        "fast_lasts",
        "fast_power",
        "end_level",
        "end_scatter",
        "step_share",
        "early_share",
        "early_from",
        "heal_share",
        "heat_lasts");
    return new Bearing(
        Span.read(node, "run_in", new Span(0.9, 1.9), 0.1, 10),
        Span.read(node, "run_in_lasts", new Span(0.02, 0.12), 0.001, 0.5),
        Span.read(node, "fast_lasts", new Span(0.02, 0.07), 0.001, 0.9),
        Span.read(node, "fast_power", new Span(1, 3), 0.2, 5),
        Keys.within(node, "end_level", 7, 1.1, 100),
        Keys.within(node, "end_scatter", 0.65, 0, 1),
        Keys.within(node, "step_share", 0.3, 0, 1),
        Keys.within(node, "early_share", 0.5, 0, 1),
        Span.read(node, "early_from", new Span(0.15, 0.75), 0, 1),
        Keys.within(node, "heal_share", 0.8, 0, 1),
        Span.read(node, "heat_lasts", new Span(0.1, 0.5), 0.01, 1));
  }
}
