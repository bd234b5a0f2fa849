package org.hoursleft.analysis.backtest;

import org.hoursleft.prognosis.Remaining;

/** Three quantiles of residual life; NaN where a method gives none. */
public record Estimate(double p10, double p50, double p90) {
  static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN);

  public static Estimate of(Remaining remaining) {
    return new Estimate(remaining.p10(), remaining.p50(), remaining.p90());
  }
}
