package org.hoursleft.fleet.plan;

import java.util.Arrays;

/** How many of some parts will fail, each with its own chance and apart from the others. */
final class Demand {
  /** Outcomes less likely than this are dropped, which keeps the sum narrow for any fleet. */
  private static final double NEGLIGIBLE = 1e-12;

  /** {@code mass[i]} is the chance of exactly {@code least + i} failures. */
  private double[] mass = {1, 0};

  private int width = 1;
  private int least;
  private double expected;

  void add(double chance) {
    expected += chance;
    if (width + 1 > mass.length) {
      mass = Arrays.copyOf(mass, 2 * mass.length);
    }
    mass[width++] = 0;
    for (int i = width - 1; i > 0; i--) {
      mass[i] = mass[i] * (1 - chance) + mass[i - 1] * chance;
    }
    mass[0] *= 1 - chance;
    while (mass[width - 1] < NEGLIGIBLE) {
      width--;
    }
    while (mass[0] < NEGLIGIBLE) {
      System.arraycopy(mass, 1, mass, 0, --width);
      least++;
    }
  }

  double expected() {
    return expected;
  }

  /** The fewest spares that are enough with this probability. */
  int sparesFor(double confidence) {
    double covered = 0;
    int extra = 0;
    while (extra < width - 1 && covered + mass[extra] < confidence - 1e-9) {
      covered += mass[extra++];
    }
    return least + extra;
  }
}
