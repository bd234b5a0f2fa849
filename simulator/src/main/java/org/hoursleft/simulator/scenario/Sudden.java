package org.hoursleft.simulator.scenario;

import org.hoursleft.formats.input.Node;

/**
 * Real damage that comes without a sign, at any time of life, and shortens it.
 *
 * @param stepShare the share of parts whose wear jumps
 * @param step the jump, as a share of the way from new to the limit
 * @param fasterShare the share of parts that wear faster from then on
 * @param faster how many times faster
 * @since 0.2.0
 */
public record Sudden(double stepShare, Span step, double fasterShare, Span faster) {
  static final Sudden NEVER = new Sudden(0, new Span(0.1, 0.3), 0, new Span(2, 4));

  static Sudden read(Node part) {
    Node node = part.find("sudden");
    if (node == null) {
      return NEVER;
    }
    node.allowKeys("step_share", "step", "faster_share", "faster");
    double stepShare = Keys.within(node, "step_share", 0, 0, 1);
    double fasterShare = Keys.within(node, "faster_share", 0, 0, 1);
    if (stepShare + fasterShare > 1 + 1e-9) {
      throw node.error("step_share and faster_share together must not be over 1");
    }
    return new Sudden(
        stepShare,
        Span.read(node, "step", NEVER.step, 0, 1),
        fasterShare,
        Span.read(node, "faster", NEVER.faster, 1, 100));
  }
}
