package org.hoursleft.simulator.machine;

import java.util.SplittableRandom;
import org.hoursleft.simulator.scenario.Span;

/** Random numbers for one purpose, so that adding a sensor or a fault changes nothing else. */
public final class Dice {
  private final SplittableRandom random;

  /** The same seed and purpose always give the same numbers. */
  public Dice(long seed, String purpose) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + purpose.hashCode());
  }

  /** From 0 up to but not including 1. */
  public double uniform() {
    return random.nextDouble();
  }

  /** From 0 up to but not including the bound. */
  public int below(int bound) {
    return random.nextInt(bound);
  }

  /** Normal with mean 0. */
  public double error(double deviation) {
    return deviation * random.nextGaussian();
  }

  /** Lognormal with median 1. */
  double factor(double scatter) {
    return Math.exp(error(scatter));
  }

  double within(Span span) {
    return span.at(uniform());
  }

  double exponential(double mean) {
    return -mean * Math.log(1 - uniform());
  }
}
