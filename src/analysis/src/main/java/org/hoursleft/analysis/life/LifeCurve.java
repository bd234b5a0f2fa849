package org.hoursleft.analysis.life;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.prognosis.numerics.Bisection;
import org.hoursleft.prognosis.usage.TabulatedLife;

/** Turns any distribution of life into the table that a model file can hold. */
public final class LifeCurve {
  /** With fewer failures, the error of a fit is a real part of the uncertainty of the next life. */
  public static final int ENOUGH_FAILURES = 30;

  private static final double[] PERCENTS = {
    0.01, 0.03, 0.1, 0.3, 1, 2, 3.5, 5, 7.5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60, 65, 70, 75,
    80, 85, 90, 92.5, 95, 96.5, 98, 99, 99.5, 99.8, 99.9, 99.97, 99.99
  };

  private LifeCurve() {}

  /** Takes the share failed by each age, and an age somewhere in the middle of the lives. */
  public static TabulatedLife tabulate(DoubleUnaryOperator failedBy, double typicalHours) {
    double[] hours = new double[PERCENTS.length];
    double[] percents = new double[PERCENTS.length];
    int size = 0;
    for (double percent : PERCENTS) {
      double logShare =
          Bisection.edge(
              z -> failedBy.applyAsDouble(typicalHours * Math.exp(z)) < percent / 100,
              -200,
              200,
              1e-9);
      hours[size] = Digits.round(typicalHours * Math.exp(logShare), 8);
      percents[size] = percent;
      if (Math.abs(logShare) < 199 && (size == 0 || hours[size] > hours[size - 1])) {
        size++;
      }
    }
    return new TabulatedLife(Arrays.copyOf(hours, size), Arrays.copyOf(percents, size));
  }
}
