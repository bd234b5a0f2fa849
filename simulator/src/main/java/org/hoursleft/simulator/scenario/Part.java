package org.hoursleft.simulator.scenario;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of part wears. Its parameter goes from {@code whenNew} to {@code limit}.
 *
 * @param lifeHours the median life at a steady 60 % load, with no cold starts
 * @param runInShare the share of all wear that comes in the first few percent of life
 * @param finalShare the share that the final acceleration adds
 * @param finalFrom the share of life at which that acceleration begins
 * @param inspectEveryHours how often a fleet history has the parameter measured; 0 for never
 * @param shapes the courses from which each part draws its own (since 0.2.0)
 * @param sudden the damage that some parts meet (since 0.2.0)
 * @param bearing how its damage shows as vibration and heat; null if it is no bearing (since 0.2.0)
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
    double inspectionError,
    List<Shape> shapes,
    Sudden sudden,
    @Nullable Bearing bearing) {

  /** A part whose wear has one shape, and which meets no sudden damage. */
  public Part(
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
    this(
        name,
        whenNew,
        limit,
        lifeHours,
        lifeScatter,
        dayScatter,
        runInShare,
        finalShare,
        finalFrom,
        loadExponent,
        dustExponent,
        coldStartHours,
        restDayHours,
        inspectEveryHours,
        inspectionError,
        List.of(new Shape(1, runInShare, finalShare, finalFrom, Shape.BATHTUB.finalPower())),
        Sudden.NEVER,
        null);
  }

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
        "final_power",
        "shapes",
        "sudden",
        "bearing",
        "load_exponent",
        "dust_exponent",
        "cold_start_hours",
        "rest_day_hours",
        "inspect_every_hours",
        "inspection_error");
    Shape own = Shape.read(node, Shape.BATHTUB);
    List<Shape> shapes = new ArrayList<>();
    for (Node shape : Keys.named(node, "shapes").values()) {
      shape.allowKeys("weight", "run_in_share", "final_share", "final_from", "final_power");
      shapes.add(Shape.read(shape, own));
    }
    Part part =
        new Part(
            name,
            node.number("new", 0),
            node.number("limit", 1),
            Keys.within(node.get("life_hours"), 20, 30_000),
            Keys.within(node, "life_scatter", 0.25, 0, 0.6),
            Keys.within(node, "day_scatter", 0.4, 0, 1.5),
            own.runInShare(),
            own.finalShare(),
            own.finalFrom(),
            Keys.within(node, "load_exponent", 1, 0, 4),
            Keys.within(node, "dust_exponent", 0, 0, 2),
            Keys.within(node, "cold_start_hours", 0, 0, 20),
            Keys.within(node, "rest_day_hours", 0, 0, 20),
            Keys.within(node, "inspect_every_hours", 0, 0, 30_000),
            Keys.within(node, "inspection_error", 0, 0, Double.MAX_VALUE),
            shapes.isEmpty() ? List.of(own) : shapes,
            Sudden.read(node),
            Bearing.read(node));
    if (part.whenNew == part.limit) {
      throw node.error("'new' and 'limit' must differ");
    }
    return part;
  }
}
