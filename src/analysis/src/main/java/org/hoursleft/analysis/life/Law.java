package org.hoursleft.analysis.life;

import org.hoursleft.prognosis.numerics.Normal;

/**
 * A standard distribution of z, a linear function of log life. {@link #moveTo} fills the fields, so
 * that a row costs one exponential. One thread owns an instance.
 */
abstract class Law {
  double logDensity;

  /** The first and second derivatives of the log density. */
  double slope;

  double bend;
  double logSurvival;
  double hazard;

  /** Fills the density and its derivatives and, if asked, the survival and the hazard. */
  abstract void moveTo(double z, boolean tail);

  /** The smallest extreme value: the law of a Weibull life. */
  static final class Extreme extends Law {
    @Override
    void moveTo(double z, boolean tail) {
      hazard = Math.exp(z);
      logSurvival = -hazard;
      logDensity = z - hazard;
      slope = 1 - hazard;
      bend = -hazard;
    }
  }

  /** The law of a lognormal life. */
  static final class Gauss extends Law {
    private static final double LOG_SQRT_TWO_PI = Math.log(2 * Math.PI) / 2;

    @Override
    void moveTo(double z, boolean tail) {
      logDensity = -z * z / 2 - LOG_SQRT_TWO_PI;
      slope = -z;
      bend = -1;
      if (tail && z > 30) {
        hazard = z + 1 / (z + 2 / (z + 3 / z));
        logSurvival = logDensity - Math.log(hazard);
      } else if (tail) {
        logSurvival = z < -3 ? Math.log1p(-Normal.cdf(z)) : Math.log(Normal.cdf(-z));
        hazard = Math.exp(logDensity - logSurvival);
      }
    }
  }
}
