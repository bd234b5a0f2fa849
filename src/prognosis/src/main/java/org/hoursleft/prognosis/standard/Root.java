package org.hoursleft.prognosis.standard;

import java.util.function.DoubleUnaryOperator;

/** Finds where a function first rises to 0. */
final class Root {
  private static final double PRECISION = 1e-8;

  private Root() {}

  /** Walks up from {@code from} in growing steps; NaN if there is no root up to {@code end}. */
  static double first(DoubleUnaryOperator function, double from, double step, double end) {
    double low = from;
    double atLow = function.applyAsDouble(low);
    if (atLow >= 0) {
      return from;
    }
    for (double width = step; low < end && atLow < 0 && width > 0; width *= 1.5) {
      double high = Math.min(end, low + width);
      double atHigh = function.applyAsDouble(high);
      if (atHigh >= 0) {
        return between(function, low, atLow, high, atHigh);
      }
      low = high;
      atLow = atHigh;
    }
    return Double.NaN;
  }

  /** False position in the Illinois form. */
  private static double between(
      DoubleUnaryOperator function, double far, double atFar, double near, double atNear) {
    double tolerance = PRECISION * Math.abs(near);
    for (int round = 0; round < 100; round++) {
      double secant = near - atNear * (near - far) / (atNear - atFar);
      double next = Double.isFinite(secant) ? secant : (near + far) / 2;
      if (Math.abs(next - near) <= tolerance) {
        return next;
      }
      double atNext = function.applyAsDouble(next);
      if (atNext >= 0 != atNear >= 0) {
        far = near;
        atFar = atNear;
      } else {
        atFar /= 2;
      }
      near = next;
      atNear = atNext;
    }
    return near;
  }
}
