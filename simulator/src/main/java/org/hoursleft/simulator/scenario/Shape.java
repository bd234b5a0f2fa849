package org.hoursleft.simulator.scenario;

import org.hoursleft.formats.input.Node;

/**
 * One course that a part's wear may take. See {@link Part} for the shares of wear.
 *
 * @param weight how often it occurs, beside the part's other shapes
 * @param finalPower the power with which the final wear grows
 * @since 0.2.0
 */
public record Shape(
    double weight, double runInShare, double finalShare, double finalFrom, double finalPower) {

  static final Shape BATHTUB = new Shape(1, 0.1, 0.3, 0.7, 2);

  /** Keys that are absent are as in the fallback. */
  static Shape read(Node node, Shape fallback) {
    Shape shape =
        new Shape(
            Keys.within(node, "weight", 1, 0.001, 100),
            Keys.within(node, "run_in_share", fallback.runInShare, 0, 0.9),
            Keys.within(node, "final_share", fallback.finalShare, 0, 0.9),
            Keys.within(node, "final_from", fallback.finalFrom, 0, 0.95),
            Keys.within(node, "final_power", fallback.finalPower, 1, 5));
    if (shape.runInShare + shape.finalShare > 0.95) {
      throw node.error("run_in_share and final_share together must not be over 0.95");
    }
    return shape;
  }
}
