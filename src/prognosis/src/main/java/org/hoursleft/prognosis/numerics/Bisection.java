package org.hoursleft.prognosis.numerics;

import java.util.function.DoublePredicate;

/** Finds the edge of a region when only inside and outside can be told. It allocates nothing. */
public final class Bisection {
  private Bisection() {}

  /** Halves the span, which may run either way, until it is within the tolerance. */
  public static double edge(
      DoublePredicate isInside, double inside, double outside, double tolerance) {
    double near = inside;
    double width = outside - inside;
    while (Math.abs(width) > tolerance) {
      width /= 2;
      near += isInside.test(near + width) ? width : 0;
    }
    return near + width / 2;
  }
}
