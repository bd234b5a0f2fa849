package org.hoursleft.prognosis.standard;

/**
 * Estimators 2 to 4 of α from appendix 3; the first is part of every fit. Levels and limits count
 * from the value when new. Each gives NaN where it has no answer.
 */
public final class Exponents {
  private static final double LOWEST = 0.01;
  private static final double HIGHEST = 20;

  private Exponents() {}

  /** No. 2 as printed: ln(K2/(K1·P)) / (2 ln V), V the coefficient of variation of life. */
  public static double printedFromScatter(
      double k1, double k2, double limit, double lifeVariation) {
    return positive(Math.log(k2 / (k1 * limit)) / (2 * Math.log(lifeVariation)));
  }

  /** No. 2 corrected: √(K2/(K1·P)) / V. */
  public static double fromScatter(double k1, double k2, double limit, double lifeVariation) {
    return positive(Math.sqrt(k2 / (k1 * limit)) / lifeVariation);
  }

  /** No. 3 as printed; {@code rises} is (P - ȳ(early)) / (ȳ(late) - ȳ(early)). */
  public static double printedFromTwoTimes(
      double early, double late, double meanLife, double rises) {
    return positive(Math.log(rises) / Math.log(meanLife / (late - early)));
  }

  /** No. 3 corrected: the root of (T^α - early^α) / (late^α - early^α) = rises. */
  public static double fromTwoTimes(double early, double late, double meanLife, double rises) {
    double low = LOWEST;
    double high = HIGHEST;
    while (high - low > 1e-12) {
      double alpha = (low + high) / 2;
      double start = Math.pow(early / late, alpha);
      boolean above = (Math.pow(meanLife / late, alpha) - start) / (1 - start) > rises;
      low = above == meanLife > late ? low : alpha;
      high = above == meanLife > late ? alpha : high;
    }
    return low == LOWEST || high == HIGHEST ? Double.NaN : low;
  }

  /** No. 4 as printed, with its dimensions mended: 2 ln Vy / ln(var T / (T·t)). */
  public static double printedFromVariation(
      double age, double variation, double meanLife, double lifeVariance) {
    return positive(2 * Math.log(variation) / Math.log(lifeVariance / (meanLife * age)));
  }

  /** No. 4 corrected: the least root of α·V = Vy·(t/T)^(α/2). */
  public static double fromVariation(
      double age, double variation, double meanLife, double lifeVariance) {
    double lifeVariation = Math.sqrt(lifeVariance) / meanLife;
    double half = Math.log(age / meanLife) / 2;
    // Newton's method from 0 climbs to the least root, if there is one.
    double alpha = 0;
    for (int round = 0; round < 100; round++) {
      double right = variation * Math.exp(alpha * half);
      double step = (right - alpha * lifeVariation) / (lifeVariation - half * right);
      alpha += step;
      if (Math.abs(step) < 1e-12) {
        return positive(alpha);
      }
    }
    return Double.NaN;
  }

  private static double positive(double alpha) {
    return alpha > 0 && Double.isFinite(alpha) ? alpha : Double.NaN;
  }
}
