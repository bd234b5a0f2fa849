package org.hoursleft.prognosis.wear;

/** Adapts the fleet's reading noise to a unit whose sensor is much noisier or quieter. */
final class UnitNoise {
  /** Units of one fleet differ by this factor in variance without meaning anything by it. */
  private static final double USUAL_RATIO = 3;

  private static final double HALF_TRUST_SAMPLES = 15;

  private double factor = 1;
  private double excess;

  /** Both variances come from a {@link org.hoursleft.prognosis.filter.NoiseGauge}. */
  void set(double fleetVariance, double ownVariance, int samples) {
    double trust = samples / (samples + HALF_TRUST_SAMPLES);
    excess = trust * Math.max(0, ownVariance - USUAL_RATIO * fleetVariance);
    boolean quieter = USUAL_RATIO * ownVariance < fleetVariance;
    factor = quieter ? 1 - trust * (1 - USUAL_RATIO * ownVariance / fleetVariance) : 1;
  }

  double variance(double fleetSd) {
    return factor * fleetSd * fleetSd + excess;
  }
}
