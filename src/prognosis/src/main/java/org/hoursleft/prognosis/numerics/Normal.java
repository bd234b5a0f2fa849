package org.hoursleft.prognosis.numerics;

/** The standard normal distribution. */
public final class Normal {
  private static final double SQRT_TWO_PI = Math.sqrt(2 * Math.PI);
  private static final double TABLE_END = 8.5;
  private static final int STEPS_PER_UNIT = 64;
  private static final int SIZE = (int) (TABLE_END * STEPS_PER_UNIT) + 2;
  private static final double[] TAIL = new double[SIZE];
  private static final double[] DENSITY = new double[SIZE];

  static {
    for (int i = 0; i < SIZE; i++) {
      double z = (double) i / STEPS_PER_UNIT;
      DENSITY[i] = density(z);
      TAIL[i] = exactTail(z);
    }
  }

  private Normal() {}

  public static double density(double z) {
    return Math.exp(-z * z / 2) / SQRT_TWO_PI;
  }

  /** P(Z ≤ z), to 1e-9. */
  public static double cdf(double z) {
    double tail = upperTail(Math.abs(z));
    return z < 0 ? tail : 1 - tail;
  }

  /** The z with P(Z ≤ z) equal to the probability, which lies strictly between 0 and 1. */
  public static double quantile(double probability) {
    double tail = Math.min(probability, 1 - probability);
    double z = Math.sqrt(-2 * Math.log(2 * tail));
    // Newton's method on the log of the tail, which is concave, so it converges from above.
    for (int step = 0; step < 6; step++) {
      double at = upperTail(z);
      z += Math.log(at / tail) * at / density(z);
    }
    return probability < 0.5 ? -z : z;
  }

  private static double upperTail(double z) {
    if (!(z < TABLE_END)) {
      return z > 38 ? 0 : exactTail(z);
    }
    // A Taylor step of third order from the nearest entry of the table.
    int nearest = (int) (z * STEPS_PER_UNIT + 0.5);
    double at = (double) nearest / STEPS_PER_UNIT;
    double d = z - at;
    return TAIL[nearest] - DENSITY[nearest] * d * (1 - d * (at / 2 - d * (at * at - 1) / 6));
  }

  private static double exactTail(double z) {
    if (z < 3) {
      // Φ(z) - 1/2 = φ(z)·(z + z³/3 + z⁵/15 + ...)
      double term = z;
      double sum = z;
      for (int n = 3; n < 100; n += 2) {
        term *= z * z / n;
        sum += term;
      }
      return 0.5 - density(z) * sum;
    }
    // Laplace's continued fraction.
    double fraction = z;
    for (int n = z < TABLE_END ? 60 : 10; n > 0; n--) {
      fraction = z + n / fraction;
    }
    return density(z) / fraction;
  }
}
