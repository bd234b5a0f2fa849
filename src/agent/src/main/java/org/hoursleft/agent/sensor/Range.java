package org.hoursleft.agent.sensor;

import java.util.List;
import org.hoursleft.agent.sensor.internal.Bounds;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.Digits;

/**
 * Two bounds, both included, written {@code [low, high]}. A bound of null leaves that side open.
 */
public final class Range implements Bounds {
  /**
   * Every number that can be squared and summed without overflow.
   *
   * @since 0.2.0
   */
  public static final Range ANY = new Range(-1e30, 1e30);

  private final double low;
  private final double high;

  private Range(double low, double high) {
    this.low = low;
    this.high = high;
  }

  public static Range read(Node node) {
    if (!node.isList() || node.items().size() != 2) {
      throw node.error("expected [low, high], with decimal points; null leaves a side open");
    }
    List<Node> bounds = node.items();
    double low = bounds.get(0).isNull() ? ANY.low : bounds.get(0).number();
    double high = bounds.get(1).isNull() ? ANY.high : bounds.get(1).number();
    if (low > high) {
      throw node.error("the low bound must come first");
    }
    return new Range(low, high);
  }

  /**
   * False for NaN.
   *
   * @since 0.2.0
   */
  public boolean holds(double value) {
    return value >= low && value <= high;
  }

  /**
   * The value itself, or the bound that it has passed.
   *
   * @since 0.2.0
   */
  @Override
  public double nearest(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /**
   * Whether a sensor with this range has reached one of its ends.
   *
   * @since 0.2.0
   */
  @Override
  public boolean isAtOrPastEnd(double value) {
    return value <= low || value >= high;
  }

  /** As a config has it. */
  @Override
  public String toString() {
    return "[" + bound(low, ANY.low) + ", " + bound(high, ANY.high) + "]";
  }

  private static String bound(double value, double open) {
    return value == open ? "null" : Digits.text(value, 8);
  }
}
