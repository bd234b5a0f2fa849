package org.hoursleft.prognosis;

import java.util.List;

/**
 * The least of several residual lives. They are taken as independent, which errs on the short side
 * when parts wear together.
 *
 * @since 0.2.0
 */
public final class FirstToGo {
  /** Finds a quantile to a billionth of its size. */
  private static final int HALVINGS = 30;

  private FirstToGo() {}

  /**
   * Solves 1 - Π(1 - Fᵢ(h)) = p for each knot, and allocates nothing. Past its own horizon a life
   * keeps the chance that it had there, and one that is unknown does not count.
   *
   * @param into must not be one of the lives
   */
  public static void combine(List<Remaining> lives, Remaining into) {
    double reach = 0;
    for (int i = 0; i < lives.size(); i++) {
      for (int knot = 0; knot < Remaining.KNOTS; knot++) {
        reach = lives.get(i).at(knot) > reach ? lives.get(i).at(knot) : reach;
      }
    }
    double low = 0;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double chance = Remaining.probabilityAt(knot) - 1e-12;
      // No quantile of the least life is above the same quantile of any one.
      double high = reach;
      for (int i = 0; i < lives.size(); i++) {
        high = lives.get(i).at(knot) < high ? lives.get(i).at(knot) : high;
      }
      for (int i = 0; i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        if (chanceWithin(lives, middle) < chance) {
          low = middle;
        } else {
          high = middle;
        }
      }
      into.set(knot, chanceWithin(lives, high) < chance ? Double.NaN : high);
    }
  }

  private static double chanceWithin(List<Remaining> lives, double hours) {
    double survival = 1;
    for (int i = 0; i < lives.size(); i++) {
      survival *= 1 - lives.get(i).chanceWithin(hours);
    }
    return 1 - survival;
  }
}
