package org.hoursleft.prognosis.usage;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.numerics.Normal;

/**
 * Widens a distribution of residual life for an unknown pace: hours are divided by a lognormal
 * factor with mean 1. On a grid of log hours that is a convolution.
 */
final class PaceBlur {
  static final int POINTS = 256;
  private static final double REACH_SDS = 4.5;

  private final double[] failed = new double[POINTS];
  private final double[] kernel = new double[POINTS];
  private double logStart;
  private double step;
  private double logSd;

  /** Lays the grid over hours between which, at the expected pace, nearly every part fails. */
  void begin(double earliestHours, double latestHours, double paceVariance) {
    logSd = Math.sqrt(Math.log1p(paceVariance));
    logStart = Math.log(earliestHours) - REACH_SDS * logSd;
    step = (Math.log(latestHours) + REACH_SDS * logSd - logStart) / (POINTS - 1);
  }

  double hoursAt(int point) {
    return Math.exp(logStart + point * step);
  }

  /** The chance of failing within {@link #hoursAt} at the expected pace. */
  void set(int point, double chance) {
    failed[point] = chance;
  }

  void finish(Remaining into) {
    int reach = Math.min(POINTS - 1, (int) (REACH_SDS * logSd / step) + 1);
    for (int i = 0; i <= reach; i++) {
      double beyond = i == reach ? 0 : Normal.cdf(-(i + 0.5) * step / logSd);
      kernel[i] = Normal.cdf(-(i - 0.5) * step / logSd) - beyond;
    }
    int point = 1;
    double below = blurred(0, reach);
    double above = blurred(1, reach);
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double target = weibullPaper(Remaining.probabilityAt(knot));
      while (above < target && point < POINTS - 1) {
        below = above;
        above = blurred(++point, reach);
      }
      double back = above > below ? (above - target) / (above - below) : 0;
      into.set(knot, Math.exp(logStart + (point - back) * step + logSd * logSd / 2));
    }
  }

  private double blurred(int point, int reach) {
    double sum = kernel[0] * failed[point];
    for (int i = 1; i <= reach; i++) {
      sum += kernel[i] * (failed[Math.max(0, point - i)] + failed[Math.min(POINTS - 1, point + i)]);
    }
    return weibullPaper(Math.max(1e-300, Math.min(1 - 1e-15, sum)));
  }

  private static double weibullPaper(double chance) {
    return Math.log(-Math.log1p(-chance));
  }
}
