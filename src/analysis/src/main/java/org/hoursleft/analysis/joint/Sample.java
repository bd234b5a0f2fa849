package org.hoursleft.analysis.joint;

import java.util.Arrays;

/**
 * Weighted numbers that stand for a longer list in any smooth sum. Each narrow class of a long list
 * becomes two points with its mean and variance.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; boxing would cost too much.
record Sample(double[] points, double[] weights) {
  private static final int CLASSES = 256;

  static Sample of(double[] numbers, double centre) {
    if (numbers.length <= 2 * CLASSES) {
      double[] ones = new double[numbers.length];
      Arrays.fill(ones, 1);
      return new Sample(Arrays.stream(numbers).map(x -> x - centre).toArray(), ones);
    }
    double[] sorted = numbers.clone();
    Arrays.sort(sorted);
    double width = (sorted[sorted.length - 1] - sorted[0]) / (CLASSES / 2.0);
    double[] points = new double[2 * (CLASSES + 2)];
    double[] weights = new double[points.length];
    int size = 0;
    for (int from = 0, to = 0; from < sorted.length; from = to) {
      while (to < sorted.length
          && sorted[to] <= sorted[from] + width
          && to - from <= sorted.length / (CLASSES / 2)) {
        to++;
      }
      double mean = Arrays.stream(sorted, from, to).sum() / (to - from);
      double squares = Arrays.stream(sorted, from, to).map(x -> (x - mean) * (x - mean)).sum();
      for (int side = -1; side <= 1; side += 2) {
        points[size] = mean - centre + side * Math.sqrt(squares / (to - from));
        weights[size++] = (to - from) / 2.0;
      }
    }
    return new Sample(Arrays.copyOf(points, size), Arrays.copyOf(weights, size));
  }

  int size() {
    return points.length;
  }
}
