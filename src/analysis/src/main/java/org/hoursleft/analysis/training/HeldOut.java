package org.hoursleft.analysis.training;

import java.util.List;
import java.util.stream.IntStream;

/** The error that a correction leaves in each unit that it was not fitted to, as a logarithm. */
final class HeldOut {
  /** A gain counts if it is this many standard errors, or too large to need that test. */
  private static final double SURE_SCORE = 2;

  private static final double PLAIN_GAIN = 0.15;

  /** NaN for a unit with too few readings. */
  private final double[] errors;

  HeldOut(double[] errors) {
    this.errors = errors;
  }

  /** The mean over sensors, of which there is at least one. */
  static HeldOut mean(List<HeldOut> sensors) {
    return new HeldOut(
        IntStream.range(0, sensors.get(0).errors.length)
            .mapToDouble(u -> Sample.mean(sensors.stream().mapToDouble(s -> s.errors[u]).toArray()))
            .toArray());
  }

  /** Whether this error is surely lower than the other, and by more than this share. */
  boolean beats(HeldOut other, double leastGain) {
    double[] gains =
        IntStream.range(0, errors.length).mapToDouble(u -> other.errors[u] - errors[u]).toArray();
    double gain = Sample.mean(gains);
    return gain > PLAIN_GAIN || (gain > leastGain && gain > SURE_SCORE * standardError(gains));
  }

  static double standardError(double[] numbers) {
    return Sample.sd(numbers) / Math.sqrt(Sample.finite(numbers).length);
  }
}
