package org.hoursleft.agent.alarm.internal;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/** A number, or a line through points against another signal, level beyond the outer points. */
final class Threshold {
  private static final int MAX_POINTS = 16;
  private static final String EXPECTED =
      "expected a number, or one signal with 2 to "
          + MAX_POINTS
          + " points, such as {engine_speed: [[700, 25], [1500, 80]]}";

  /** Null for a plain number. */
  final @Nullable String signal;

  private final double[] at;
  private final double[] levels;

  Threshold(Node node, BiFunction<String, Node, String> useSignal) {
    if (!node.isMap() && !node.isList()) {
      signal = null;
      at = new double[1];
      levels = new double[] {node.number()};
      return;
    }
    if (node.isList() || node.entries().size() != 1) {
      throw node.error(EXPECTED);
    }
    Map.Entry<String, Node> line = node.entries().entrySet().iterator().next();
    Node list = line.getValue();
    if (!list.isList() || list.items().size() < 2 || list.items().size() > MAX_POINTS) {
      throw list.error(EXPECTED);
    }
    signal = useSignal.apply(line.getKey(), list);
    List<Node> points = list.items();
    at = new double[points.size()];
    levels = new double[points.size()];
    for (int i = 0; i < at.length; i++) {
      Node point = points.get(i);
      if (!point.isList() || point.items().size() != 2) {
        throw point.error(EXPECTED);
      }
      at[i] = point.items().get(0).number();
      levels[i] = point.items().get(1).number();
      if (i > 0 && at[i] <= at[i - 1]) {
        throw point.error("the points must be in rising order of '" + signal + "'");
      }
    }
  }

  /** NaN for NaN. */
  double at(double x) {
    if (x <= at[0]) {
      return levels[0];
    }
    for (int i = 1; i < at.length; i++) {
      if (x < at[i]) {
        return levels[i - 1] + (levels[i] - levels[i - 1]) * (x - at[i - 1]) / (at[i] - at[i - 1]);
      }
    }
    return Double.isNaN(x) ? x : levels[at.length - 1];
  }
}
