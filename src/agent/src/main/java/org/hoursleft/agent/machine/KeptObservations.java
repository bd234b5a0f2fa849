package org.hoursleft.agent.machine;

import java.util.Arrays;

/**
 * A thinned copy of all that was observed of a part, in fixed room. When the disk cap has removed a
 * part's early records, a new model is still given the whole course of its wear from here.
 */
final class KeptObservations {
  /** Before a row's reading stand its hours, and 1 if it is a measurement from a service. */
  static final int HEADER = 2;

  private static final int CAPACITY = 128;

  private final int width;
  private final double[] rows;
  private int count;
  private double stride = 1;
  private double skipped;

  KeptObservations(int columns) {
    width = HEADER + columns;
    rows = new double[CAPACITY * width];
  }

  void add(double hours, boolean measured, double[] reading) {
    if (!measured && count > 0 && ++skipped < stride) {
      return;
    }
    skipped = 0;
    if (count == CAPACITY) {
      thin();
    }
    rows[count * width] = hours;
    rows[count * width + 1] = measured ? 1 : 0;
    System.arraycopy(reading, 0, rows, count * width + HEADER, width - HEADER);
    count++;
  }

  void dropFrom(double hours) {
    while (count > 0 && rows[(count - 1) * width] >= hours) {
      count--;
    }
  }

  void clear() {
    count = 0;
    stride = 1;
    skipped = 0;
  }

  /** The rows, then the stride and how many observations have been skipped since the last row. */
  double[] toNumbers() {
    double[] numbers = Arrays.copyOf(rows, count * width + 2);
    numbers[count * width] = stride;
    numbers[count * width + 1] = skipped;
    return numbers;
  }

  void restore(double[] numbers) {
    count = Math.min(CAPACITY, (numbers.length - 2) / width);
    System.arraycopy(numbers, 0, rows, 0, count * width);
    stride = numbers[numbers.length - 2];
    skipped = numbers[numbers.length - 1];
  }

  /** Drops every second row, but no measurement while they fill under half the room. */
  private void thin() {
    int measurements = 0;
    for (int row = 0; row < count; row++) {
      measurements += (int) rows[row * width + 1];
    }
    int kept = 0;
    boolean keep = true;
    for (int row = 0; row < count; row++) {
      boolean spared = rows[row * width + 1] == 1 && measurements < CAPACITY / 2;
      if (spared || keep) {
        System.arraycopy(rows, row * width, rows, kept++ * width, width);
      }
      keep ^= !spared;
    }
    count = kept;
    stride *= 2;
  }
}
