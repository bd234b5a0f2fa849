package org.hoursleft.prognosis.wear;

/** Adapts the fleet's reading noise to a unit whose sensor is much noisier or quieter. */
final class UnitNoise {
  /** Units of one fleet differ by this factor in variance without meaning anything by it. */
  private static final double USUAL_RATIO = 3;

  /** From this many differences a variance is known to about a half, so it is half trusted. */
  private static final double HALF_TRUST_SAMPLES = 15;

  private UnitNoise() {}

  /** The variance for this unit, where an estimator has learned this sd of the fleet. */
  static double variance(Scale scale, Referred unit, double learnedSd) {
    double usualSd = scale.noiseSd() / unit.span;
    double usual = usualSd * usualSd;
    double own = unit.noiseVariance;
    double trust = unit.noiseSamples / (unit.noiseSamples + HALF_TRUST_SAMPLES);
    double excess = trust * Math.max(0, own - USUAL_RATIO * usual);
    double factor = USUAL_RATIO * own < usual ? 1 - trust * (1 - USUAL_RATIO * own / usual) : 1;
    return factor * learnedSd * learnedSd + excess;
  }
}
