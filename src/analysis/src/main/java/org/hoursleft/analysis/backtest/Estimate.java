package org.hoursleft.analysis.backtest;

/** Three quantiles of residual life; NaN where a method gives none. */
public record Estimate(double p10, double p50, double p90) {
  static final Estimate NONE = new Estimate(Double.NaN, Double.NaN, Double.NaN);
}
