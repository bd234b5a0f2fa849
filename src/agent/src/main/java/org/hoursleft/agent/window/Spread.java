package org.hoursleft.agent.window;

/** The median of a few numbers, and how far from it a number may lie without being a spike. */
final class Spread {
  /** 4.5 standard deviations of a normal sample, in median absolute deviations. */
  private static final double REACH_IN_MADS = 4.5 * 1.4826;

  /** Where most numbers are equal, as from a coarse sensor, a count or two is not a spike. */
  private static final double REACH_WITHOUT_SPREAD = 0.05;

  private final double[] sorted;
  private double median;
  private double reach;
  private double centre;

  Spread(int capacity) {
    sorted = new double[capacity];
  }

  /** Looks at the first numbers of the array, and passes over NaN. */
  void measure(double[] numbers, int count, double resolution) {
    int size = 0;
    for (int i = 0; i < count; i++) {
      if (!Double.isNaN(numbers[i])) {
        sorted[size++] = numbers[i];
      }
    }
    median = middle(size);
    for (int i = 0; i < size; i++) {
      sorted[i] = Math.abs(sorted[i] - median);
    }
    double deviation = middle(size);
    // In a small sample the deviation is often far too low by chance.
    reach =
        deviation > 0
            ? REACH_IN_MADS * deviation * (1 + 4.0 / size)
            : REACH_WITHOUT_SPREAD * Math.abs(median);
    reach = Math.max(reach, 1.5 * resolution);
    double sum = 0;
    int used = 0;
    for (int i = 0; i < count; i++) {
      if (Math.abs(numbers[i] - median) <= reach) {
        sum += numbers[i] - median;
        used++;
      }
    }
    centre = median + sum / used;
  }

  /** The mean without outliers, which unlike the median they do not pull; NaN for no numbers. */
  double centre() {
    return centre;
  }

  boolean isOutlier(double number) {
    return Math.abs(number - median) > reach;
  }

  /** Sorts by insertion, which is the quickest at this size. */
  private double middle(int size) {
    for (int i = 1; i < size; i++) {
      double number = sorted[i];
      int j = i;
      for (; j > 0 && sorted[j - 1] > number; j--) {
        sorted[j] = sorted[j - 1];
      }
      sorted[j] = number;
    }
    return size == 0 ? Double.NaN : sorted[(size - 1) / 2] / 2 + sorted[size / 2] / 2;
  }
}
