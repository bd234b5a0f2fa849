package org.hoursleft.cli.lab;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/** Arrays for plots. */
final class Grid {
  private static final int POINTS = 120;

  private Grid() {}

  static double[] linear(double from, double to) {
    double[] grid = new double[POINTS + 1];
    Arrays.setAll(grid, i -> from + (to - from) * i / POINTS);
    return grid;
  }

  static double[] geometric(double from, double to) {
    return map(linear(Math.log(from), Math.log(to)), Math::exp);
  }

  static double[] map(double[] numbers, DoubleUnaryOperator function) {
    return Arrays.stream(numbers).map(function).toArray();
  }

  static <T> double[] of(List<T> items, ToDoubleFunction<T> number) {
    return items.stream().mapToDouble(number).toArray();
  }

  /** An unknown bound as the open end of a band. */
  static double or(double bound, double open) {
    return Double.isNaN(bound) ? open : bound;
  }
}
