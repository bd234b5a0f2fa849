package org.hoursleft.analysis.dynamics;

import java.util.ArrayList;
import java.util.List;

/**
 * The Weibull shape as a smooth function of wear: a local straight line through the logs of the
 * fitted shapes. Rough estimates are pooled over all levels, precise ones only with neighbours.
 */
final class ShapeCurve {
  /** At this relative error of a shape, the window spans all levels. */
  private static final double ROUGH = 0.2;

  /** Extrapolation may change the shape by no more than this factor. */
  private static final double MAX_DRIFT = 1.5;

  private record Sample(double level, double logShape, double error) {}

  private final List<Sample> samples = new ArrayList<>();

  /** Levels come in rising order; the error is that of the log of the shape. */
  void add(double level, double shape, double error) {
    samples.add(new Sample(level, Math.log(shape), error));
  }

  boolean isEmpty() {
    return samples.isEmpty();
  }

  /** NaN if there are no samples. */
  double at(double level) {
    if (samples.size() < 2) {
      return isEmpty() ? Double.NaN : Math.exp(samples.get(0).logShape);
    }
    double first = samples.get(0).level;
    double last = samples.get(samples.size() - 1).level;
    double inside = Math.max(first, Math.min(last, level));
    double error = samples.stream().mapToDouble(Sample::error).sum() / samples.size();
    double window = (last - first) * Math.max(error / ROUGH, 0.6 / (samples.size() - 1));
    double weights = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (Sample sample : samples) {
      double x = (sample.level - inside) / window;
      double weight = (Math.exp(-x * x / 2) + 1e-9) / (sample.error * sample.error);
      weights += weight;
      sumX += weight * x;
      sumY += weight * sample.logShape;
      sumXx += weight * x * x;
      sumXy += weight * x * sample.logShape;
    }
    // The 4 holds back a slope that the samples hardly show: a prior of ±0.5 across the window.
    double slope = (sumXy - sumX * sumY / weights) / (sumXx - sumX * sumX / weights + 4);
    double drift = Math.exp(slope * (level - inside) / window);
    return Math.exp((sumY - slope * sumX) / weights)
        * Math.max(1 / MAX_DRIFT, Math.min(MAX_DRIFT, drift));
  }
}
