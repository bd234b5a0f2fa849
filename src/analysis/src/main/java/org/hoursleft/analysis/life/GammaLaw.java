package org.hoursleft.analysis.life;

import org.apache.commons.math3.special.Gamma;

/**
 * The law of the logarithm of a gamma variable with scale 1. For many rows, the log of the
 * cumulative hazard is tabulated once, since an incomplete gamma function costs a microsecond.
 */
final class GammaLaw extends Law {
  private static final int CELLS = 2048;

  private final double shape;
  private final double logGamma;
  private final double start;
  private final double step;
  private final double[] heights;
  private final double[] rises;

  GammaLaw(double shape, int rows) {
    this.shape = shape;
    logGamma = Gamma.logGamma(shape);
    start = Math.log(shape) - 8 / Math.sqrt(shape) - 12 / shape;
    step = (Math.log(shape + 10 * Math.sqrt(shape) + 30) - start) / CELLS;
    heights = new double[rows > CELLS && shape > 0.1 ? CELLS + 1 : 0];
    rises = new double[heights.length];
    for (int i = 0; i < heights.length; i++) {
      double z = start + i * step;
      double exact = exactLogSurvival(z);
      heights[i] = Math.log(-exact);
      rises[i] = step * Math.exp(shape * z - Math.exp(z) - logGamma - exact - heights[i]);
    }
  }

  @Override
  void moveTo(double z, boolean tail) {
    double x = Math.exp(z);
    logDensity = shape * z - x - logGamma;
    slope = shape - x;
    bend = -x;
    if (tail) {
      double at = (z - start) / step;
      logSurvival = at >= 0 && at < heights.length - 1 ? interpolate(at) : exactLogSurvival(z);
      hazard = Math.exp(logDensity - logSurvival);
    }
  }

  /** Cubic Hermite interpolation. */
  private double interpolate(double at) {
    int i = (int) at;
    double u = at - i;
    double gain = heights[i + 1] - heights[i];
    double cubic = rises[i] + rises[i + 1] - 2 * gain;
    return -Math.exp(heights[i] + u * (rises[i] + u * (gain - rises[i] - cubic + u * cubic)));
  }

  private double exactLogSurvival(double z) {
    double x = Math.exp(z);
    if (x < shape + 1) {
      return Math.log1p(-Gamma.regularizedGammaP(shape, x));
    }
    double logFront = shape * z - x - logGamma;
    if (!(logFront > -600)) {
      // The first terms of Legendre's continued fraction.
      return logFront - Math.log(x + 1 - shape - (1 - shape) / (x + 3 - shape));
    }
    return Math.log(Gamma.regularizedGammaQ(shape, x));
  }
}
