package org.hoursleft.simulator.scenario;

import org.hoursleft.formats.input.Node;

/**
 * How one kind of part wears. Its parameter goes from {@code whenNew} to {@code limit}.
 *
 * @param lifeHours the median life at a steady 60 % load, with no cold starts
 * @param runInShare the share of all wear that comes in the first few percent of life
 * @param finalShare the share that the final acceleration adds
 * @param finalFrom the share of life at which that acceleration begins
 * @param inspectEveryHours how often a fleet history has the parameter measured; 0 for never
 */
public record Part(
    String name,
    double whenNew,
    double limit,
    double lifeHours,
    double lifeScatter,
    double dayScatter,
    double runInShare,
    double finalShare,
    double finalFrom,
    double loadExponent,
    double dustExponent,
    double coldStartHours,
    double restDayHours,
    double inspectEveryHours,
    double inspectionError) {

  static Part read(String name, Node node) {
    node.allowKeys(
        "new",
        "limit",
        "life_hours",
        "life_scatter",
        "day_scatter",
        "run_in_share",
        "final_share",
        "final_from",
        "load_exponent",
        "dust_exponent",
        "cold_start_hours",
        "rest_day_hours",
        "inspect_every_hours",
        "inspection_error");
    Part part =
        new Part(
            name,
            node.number("new", 0),
            node.number("limit", 1),
            Keys.within(node.get("life_hours"), 20, 30_000),
            Keys.within(node, "life_scatter", 0.25, 0, 0.6),
            Keys.within(node, "day_scatter", 0.4, 0, 1.5),
            Keys.within(node, "run_in_share", 0.1, 0, 0.9),
            Keys.within(node, "final_share", 0.3, 0, 0.9),
            Keys.within(node, "final_from", 0.7, 0, 0.95),
            Keys.within(node, "load_exponent", 1, 0, 4),
            Keys.within(node, "dust_exponent", 0, 0, 2),
            Keys.within(node, "cold_start_hours", 0, 0, 20),
            Keys.within(node, "rest_day_hours", 0, 0, 20),
            Keys.within(node, "inspect_every_hours", 0, 0, 30_000),
            Keys.within(node, "inspection_error", 0, 0, Double.MAX_VALUE));
    if (part.whenNew == part.limit) {
      throw node.error("'new' and 'limit' must differ");
    }
    if (part.runInShare + part.finalShare > 0.95) {
      throw node.error("run_in_share and final_share together must not be over 0.95");
    }
    return part;
  }
}
