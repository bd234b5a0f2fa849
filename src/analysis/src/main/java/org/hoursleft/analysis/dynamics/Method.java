package org.hoursleft.analysis.dynamics;

/**
 * How hours to a level of wear are estimated.
 *
 * @param gammaPercent the gamma-percent hours are those that this share of parts needs at least
 * @param nonparametric Turnbull's estimate in place of Weibull
 * @param shape a Weibull shape for all levels, or NaN to fit and smooth it
 */
public record Method(double gammaPercent, boolean nonparametric, double shape) {
  double probability() {
    return 1 - gammaPercent / 100;
  }
}
