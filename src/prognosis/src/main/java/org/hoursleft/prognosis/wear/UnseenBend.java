package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.internal.Scores;

/**
 * With no fleet, nothing says that wear keeps the shape it has had. This widens a forecast for a
 * bend still to come, mostly towards a shorter life, and leaves the median as it is.
 *
 * <p>If the rate grows by a further e^(gt), a life h shrinks to ln(1 + gh)/g.
 */
final class UnseenBend {
  /** The standard deviation of g, for each span of time as long as the one watched. */
  private static final double USUAL_BEND = 0.9;

  /** Wear slows down less often than it speeds up. */
  private static final double SLOWING_SHARE = 0.25;

  private UnseenBend() {}

  /**
   * Wear that is bending already may as well bend that much more. Wear that has slowed may be only
   * running in, so p10 reaches down to the life at its mean rate so far, the steady life.
   */
  static void allowFor(
      double presentBend, double steadyLife, double watched, double horizon, Remaining remaining) {
    double median = remaining.p50();
    if (!(median > 0)) {
      return;
    }
    double reach = median * (USUAL_BEND / watched + Math.abs(presentBend));
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double score = Scores.at(knot);
      double bent = Math.abs(score) * reach * (score < 0 ? 1 : SLOWING_SHARE) + 1e-12;
      double added = Math.log(bent / Math.log1p(bent));
      if (score < 0 && steadyLife > 0) {
        added = Math.max(added, Math.log(median / steadyLife) * score / Scores.at(10));
      }
      double own = Math.log(remaining.at(knot) / median);
      double hours = median * Math.exp(Math.copySign(Math.sqrt(own * own + added * added), score));
      remaining.set(knot, hours < horizon ? hours : Double.NaN);
    }
  }
}
