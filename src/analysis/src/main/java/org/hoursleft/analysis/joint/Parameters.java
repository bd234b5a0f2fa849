package org.hoursleft.analysis.joint;

import org.apache.commons.math3.special.Gamma;

/**
 * One member of the model. With x the log of time and y the log of a value, each less its mean over
 * the records, and G(k) a gamma variable of shape k and mean 1:
 *
 * <pre>
 * process:  y = start + drift·x + ln G(k) / b     drift = ν for wear, -ν for fatigue
 * level:    y = level + ln G(α) / b2
 * </pre>
 *
 * Life ends where they meet. The basic model has k = 1 and b2 = b.
 */
final class Parameters {
  /** The places in the vector that is optimised. All but the first two are logarithms. */
  static final int LEVEL = 0;

  static final int START = 1;
  static final int EXPONENT = 2;
  static final int POWER = 3;
  static final int LEVEL_SHAPE = 4;
  static final int PROCESS_SHAPE = 5;
  static final int LEVEL_POWER = 6;
  static final int BASIC = 5;
  static final int GENERAL = 7;

  /** How far from 0 each place may go. An estimate that ends there is running away. */
  private static final double[] WALLS = {30, 30, 6, 8, 6, 6, 8};

  final double level;
  final double start;
  final double drift;
  final double power;
  final double levelShape;
  final double processShape;
  final double levelPower;
  final boolean general;

  Parameters(double[] vector, boolean fatigue) {
    general = vector.length == GENERAL;
    level = vector[LEVEL];
    start = vector[START];
    drift = (fatigue ? -1 : 1) * Math.exp(vector[EXPONENT]);
    power = Math.exp(vector[POWER]);
    levelShape = Math.exp(vector[LEVEL_SHAPE]);
    processShape = general ? Math.exp(vector[PROCESS_SHAPE]) : 1;
    levelPower = general ? Math.exp(vector[LEVEL_POWER]) : power;
  }

  /** How far a vector lies beyond the walls, squared. */
  static double trespass(double[] vector) {
    double sum = 0;
    for (int i = 0; i < vector.length; i++) {
      double beyond = Math.max(0, Math.abs(vector[i]) - WALLS[i]);
      sum += beyond * beyond;
    }
    return sum;
  }

  static double wall(int place) {
    return WALLS[place];
  }

  static boolean nearWall(int place, double value) {
    return Math.abs(value) > WALLS[place] - 1;
  }

  /** The life ends when the random part of level less process equals this. */
  double gapAt(double logTime) {
    return start + drift * logTime - level;
  }

  double logTimeAt(double gap) {
    return (gap + level - start) / drift;
  }

  /** Infinite where the tail of life is too heavy to have a mean. */
  double logMeanLife() {
    return logTimeAt(0)
        + logMoment(levelShape, 1 / (drift * levelPower))
        + logMoment(processShape, -1 / (drift * power));
  }

  /** The log of the mean of G(shape) to a power. */
  static double logMoment(double shape, double order) {
    return shape + order > 0
        ? Gamma.logGamma(shape + order) - Gamma.logGamma(shape) - order * Math.log(shape)
        : Double.POSITIVE_INFINITY;
  }

  /** The log density of ln G(shape) is this plus shape·(z - e^z). */
  static double logNorm(double shape) {
    return shape * Math.log(shape) - Gamma.logGamma(shape);
  }
}
