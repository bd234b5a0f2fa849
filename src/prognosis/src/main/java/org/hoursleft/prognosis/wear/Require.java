package org.hoursleft.prognosis.wear;

/** Checks the numbers of a model. The messages use the keys of the model file. */
final class Require {
  private Require() {}

  static void that(boolean holds, String message) {
    if (!holds) {
      throw new IllegalArgumentException(message);
    }
  }

  static double finite(double number, String name) {
    that(Double.isFinite(number), name + " must be a finite number");
    return number;
  }

  static double positive(double number, String name) {
    that(finite(number, name) > 0, name + " must be above 0");
    return number;
  }

  static double notNegative(double number, String name) {
    that(finite(number, name) >= 0, name + " must not be negative");
    return number;
  }

  static double[] copy(double[] numbers, int length, String name) {
    that(numbers.length == length, name + " must have " + length + " numbers");
    for (double number : numbers) {
      finite(number, name);
    }
    return numbers.clone();
  }
}
