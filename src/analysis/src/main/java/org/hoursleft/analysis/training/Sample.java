package org.hoursleft.analysis.training;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** Summaries of the finite numbers in a sample; NaN where there are none. */
final class Sample {
  private Sample() {}

  static double[] finite(double[] numbers) {
    return Arrays.stream(numbers).filter(Double::isFinite).toArray();
  }

  static double mean(double[] numbers) {
    return StatUtils.mean(finite(numbers));
  }

  static double sd(double[] numbers) {
    return Math.sqrt(StatUtils.variance(finite(numbers)));
  }

  static double median(double[] numbers) {
    return percentile(numbers, 50);
  }

  static double percentile(double[] numbers, double percent) {
    return new Percentile().evaluate(finite(numbers), percent);
  }

  /** Widens a spread estimated from this many units into one that predicts the next unit. */
  static double predictive(int units) {
    return Math.sqrt(1 + 1.0 / units);
  }
}
