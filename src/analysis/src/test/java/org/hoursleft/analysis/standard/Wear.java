package org.hoursleft.analysis.standard;

import java.util.SplittableRandom;

/** A simulated process with independent increments, mean Λ and variance {@code jump}·Λ. */
enum Wear {
  GAMMA,
  WIENER;

  double increment(double clock, double jump, SplittableRandom random) {
    return this == GAMMA
        ? jump * gamma(clock / jump, random)
        : clock + Math.sqrt(jump * clock) * random.nextGaussian();
  }

  /** Marsaglia and Tsang's method. */
  private static double gamma(double shape, SplittableRandom random) {
    if (shape < 1) {
      return gamma(shape + 1, random) * Math.pow(random.nextDouble(), 1 / shape);
    }
    double d = shape - 1.0 / 3;
    while (true) {
      double x = random.nextGaussian();
      double root = 1 + x / Math.sqrt(9 * d);
      double v = root * root * root;
      if (v > 0 && Math.log(random.nextDouble()) < x * x / 2 + d - d * v + d * Math.log(v)) {
        return d * v;
      }
    }
  }
}
