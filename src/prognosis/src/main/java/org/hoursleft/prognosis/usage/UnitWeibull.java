package org.hoursleft.prognosis.usage;

/** The Weibull distribution with mean 1 and a given coefficient of variation. */
final class UnitWeibull {
  private UnitWeibull() {}

  /** Solves Γ(1 + 2/b) / Γ(1 + 1/b)² = 1 + variance for b. */
  static double shape(double variance) {
    double target = Math.log1p(variance);
    double inverse = Math.sqrt(target) / 1.2;
    // The log of the left side grows as (1/b)^p with p from 1 to 2, so this step contracts.
    for (int i = 0; i < 20; i++) {
      double at = logGamma(1 + 2 * inverse) - 2 * logGamma(1 + inverse);
      inverse *= Math.pow(target / at, 0.6);
    }
    return 1 / inverse;
  }

  static double scale(double shape) {
    return Math.exp(-logGamma(1 + 1 / shape));
  }

  /** Stirling's series at x + 12, brought back by the recurrence. */
  private static double logGamma(double x) {
    double product = 1;
    for (int i = 0; i < 12; i++) {
      product *= x + i;
    }
    double y = x + 12;
    double series = (1.0 / 12 - (1.0 / 360 - 1 / (1260 * y * y)) / (y * y)) / y;
    return (y - 0.5) * Math.log(y) - y + Math.log(Math.sqrt(2 * Math.PI) / product) + series;
  }
}
