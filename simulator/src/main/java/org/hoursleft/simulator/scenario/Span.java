package org.hoursleft.simulator.scenario;

import org.hoursleft.formats.input.Node;

/**
 * A range from which each machine or part draws its own number, all being equally likely.
 *
 * @since 0.2.0
 */
public record Span(double low, double high) {
  /** The number that lies this share of the way from low to high. */
  public double at(double share) {
    return low + share * (high - low);
  }

  static Span read(Node parent, String key, Span fallback, double least, double most) {
    Node list = parent.find(key);
    if (list == null) {
      return fallback;
    }
    if (!list.isList() || list.items().size() != 2) {
      throw list.error("expected two numbers, as in [low, high]");
    }
    double low = Keys.within(list.items().get(0), least, most);
    return new Span(low, Keys.within(list.items().get(1), low, most));
  }
}
