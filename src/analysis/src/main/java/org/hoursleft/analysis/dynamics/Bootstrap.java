package org.hoursleft.analysis.dynamics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.hoursleft.analysis.life.Confidence;

/** The whole fit, smoothing included, repeated on surveys resampled from one. The seed is fixed. */
final class Bootstrap {
  private static final int REPEATS = 200;

  private final Curves centre;
  private final List<Curves> repeats = new ArrayList<>();

  /** Each resampled survey is this many times as large as the real one. */
  Bootstrap(Survey condensed, double[] levels, Method method, double times) {
    centre = new Curves(condensed, levels, method);
    RandomGenerator random = new Well19937c(1);
    for (int i = 0; i < REPEATS; i++) {
      repeats.add(new Curves(condensed.resampled(times, random), levels, method));
    }
  }

  List<Curves> repeats() {
    return repeats;
  }

  /**
   * The bounds of a figure, as multiples of its value in the real survey. Plain percentiles would
   * repeat the bias of a small survey, so the shorter side is lengthened to the mean of both.
   */
  double[] spread(ToDoubleFunction<Curves> figure, Confidence confidence) {
    double[] sorted = repeats.stream().mapToDouble(figure).filter(x -> x >= 0).sorted().toArray();
    if (sorted.length < REPEATS / 2) {
      return new double[] {0, Double.POSITIVE_INFINITY};
    }
    int beyond = Math.max(0, (int) (confidence.tail() * (sorted.length + 1)) - 1);
    double value = figure.applyAsDouble(centre);
    double down = value / sorted[beyond];
    double up = sorted[sorted.length - 1 - beyond] / value;
    double even = Double.isFinite(down * up) ? Math.max(1, Math.sqrt(down * up)) : 1;
    return new double[] {1 / Math.max(down, even), Math.max(up, even)};
  }
}
