package org.hoursleft.analysis.report;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.hoursleft.formats.output.Digits;
import org.jspecify.annotations.Nullable;

/** How values are laid along one side of a plot. By default it spans all that is drawn. */
public final class Axis {
  private static final double[] PAPER_TICKS = {
    1e-6, 1e-5, 1e-4, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 0.7, 0.9, 0.99,
    0.999
  };

  enum Kind {
    LINEAR,
    LOG,
    CUSTOM
  }

  /** A custom axis's ticks and their texts. */
  record Marks(List<Double> values, DoubleFunction<String> text) {}

  final String label;
  final Kind kind;
  final DoubleUnaryOperator transform;
  final @Nullable Marks marks;
  final double min;
  final double max;

  private Axis(
      String label,
      Kind kind,
      DoubleUnaryOperator transform,
      @Nullable Marks marks,
      double min,
      double max) {
    this.label = label;
    this.kind = kind;
    this.transform = transform;
    this.marks = marks;
    this.min = min;
    this.max = max;
  }

  public static Axis linear(String label) {
    return new Axis(label, Kind.LINEAR, value -> value, null, Double.NaN, Double.NaN);
  }

  /** Values of 0 or less are not drawn. */
  public static Axis log(String label) {
    return new Axis(label, Kind.LOG, Math::log10, null, Double.NaN, Double.NaN);
  }

  /** Weibull probability paper: takes shares from 0 to 1 and shows them as percent. */
  public static Axis weibull(String label) {
    return custom(
        label, p -> Math.log(-Math.log1p(-p)), p -> Digits.text(100 * p) + " %", PAPER_TICKS);
  }

  /**
   * The transform must rise. Ticks that lie outside the plot or too close together are left out.
   */
  public static Axis custom(
      String label, DoubleUnaryOperator transform, DoubleFunction<String> text, double... ticks) {
    Marks marks = new Marks(Arrays.stream(ticks).sorted().boxed().toList(), text);
    return new Axis(label, Kind.CUSTOM, transform, marks, Double.NaN, Double.NaN);
  }

  /** The same axis with a fixed lower end; what lies beyond is cut off. NaN leaves it free. */
  public Axis from(double lowest) {
    return new Axis(label, kind, transform, marks, lowest, max);
  }

  /** The same axis with a fixed upper end; what lies beyond is cut off. NaN leaves it free. */
  public Axis to(double highest) {
    return new Axis(label, kind, transform, marks, min, highest);
  }
}
