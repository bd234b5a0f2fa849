package org.hoursleft.fleet.plan;

import org.hoursleft.fleet.message.Quantiles;
import org.hoursleft.prognosis.numerics.Normal;

/**
 * The chance that a part fails within some hours, from the few quantiles that its forecast gives.
 * Between two of them it follows the log-normal curve through both, and past the outermost it goes
 * on along the nearest such curve.
 *
 * @param atLeast true when the hours reach past the forecast's horizon, so that the value is only a
 *     lower bound
 */
record Chance(double value, boolean atLeast) {
  private static final double[] SCORES =
      Quantiles.PERCENTS.stream()
          .mapToDouble(percent -> Normal.quantile(percent / 100.0))
          .toArray();

  static Chance within(double hours, Quantiles remaining) {
    double[] known = new double[SCORES.length];
    int[] knots = new int[SCORES.length];
    int count = 0;
    for (int knot = 0; knot < SCORES.length; knot++) {
      double at = remaining.atKnot(knot);
      if (at >= (count == 0 ? 0 : known[count - 1])) {
        known[count] = at;
        knots[count++] = knot;
      }
    }
    if (count == 0) {
      return new Chance(0, true);
    }
    int passed = 0;
    while (passed < count && known[passed] <= hours) {
      passed++;
    }
    double floor = passed == 0 ? 0 : Quantiles.PERCENTS.get(knots[passed - 1]) / 100.0;
    if (passed == count && (count == 1 || Double.isNaN(remaining.at(90)))) {
      return new Chance(floor, true);
    }
    if (count == 1) {
      return new Chance(Quantiles.PERCENTS.get(knots[0]) / 100.0 * hours / known[0], false);
    }
    int below = Math.max(0, Math.min(count - 2, passed - 1));
    double from = known[below];
    double to = known[below + 1];
    if (from == to) {
      return new Chance(passed == 0 ? 0 : 1, false);
    }
    double share = from == 0 ? hours / to : Math.log(hours / from) / Math.log(to / from);
    double score = SCORES[knots[below]] + share * (SCORES[knots[below + 1]] - SCORES[knots[below]]);
    return new Chance(Normal.cdf(score), false);
  }
}
