package org.hoursleft.analysis.life;

import org.apache.commons.math3.distribution.TDistribution;
import org.hoursleft.prognosis.numerics.Normal;

/** The level of a two-sided interval. */
public record Confidence(double percent) {
  /** The chance left beyond each end. */
  public double tail() {
    return (1 - percent / 100) / 2;
  }

  /** The half-width of the interval in standard errors. */
  public double z() {
    return -Normal.quantile(tail());
  }

  /** As {@link #z()}, for an error that was estimated with these degrees of freedom. */
  public double student(int freedom) {
    return freedom > 10_000
        ? z()
        : new TDistribution(null, freedom).inverseCumulativeProbability(1 - tail());
  }

  /** How far the log-likelihood lies below its peak at each end. */
  public double likelihoodDrop() {
    return z() * z() / 2;
  }
}
