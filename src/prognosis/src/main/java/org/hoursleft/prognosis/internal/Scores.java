package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.numerics.Normal;

/** The normal scores of the knots of {@link Remaining}. */
public final class Scores {
  private static final double[] SCORES = new double[Remaining.KNOTS];

  static {
    for (int knot = 0; knot < SCORES.length; knot++) {
      SCORES[knot] = Normal.quantile(Remaining.probabilityAt(knot));
    }
  }

  private Scores() {}

  public static double at(int knot) {
    return SCORES[knot];
  }
}
