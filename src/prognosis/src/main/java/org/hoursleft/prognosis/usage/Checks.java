package org.hoursleft.prognosis.usage;

/** Refuses the values that a model cannot work with. */
final class Checks {
  private Checks() {}

  static double positive(String name, double value) {
    if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
      throw new IllegalArgumentException(name + " must be above 0");
    }
    return value;
  }

  static double within(String name, double value, double min, double max) {
    if (!(value >= min && value <= max)) {
      throw new IllegalArgumentException(name + " must be from " + min + " to " + max);
    }
    return value;
  }
}
