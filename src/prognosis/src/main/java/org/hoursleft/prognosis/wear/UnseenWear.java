package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.internal.Scores;

/**
 * For a fleet whose parts were all changed early. Nothing is known of the way beyond the wear that
 * it showed, so the time for that stretch may be far shorter than its first part suggests.
 */
final class UnseenWear {
  /**
   * One part in ten covers an unseen stretch in at most this share of the time. A final
   * acceleration takes half of the way in a fifth of the life, after a steady stretch that promises
   * two lives.
   */
  private static final double FAST_SHARE = 0.12;

  /** Wear slows down less often than it speeds up. */
  private static final double SLOWING_SHARE = 0.15;

  private UnseenWear() {}

  /** The median stays as it is. Both levels run from 0 (new) to 1 (the limit). */
  static void allowFor(double seenWear, double wear, Remaining life) {
    double median = life.p50();
    if (seenWear >= 1 || wear >= 1 || !(median > 0)) {
      return;
    }
    double unseen = Math.min(1, (1 - seenWear) / (1 - wear));
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double power = Scores.at(knot) / Scores.at(10);
      double factor = Math.pow(FAST_SHARE, power > 0 ? power : SLOWING_SHARE * power);
      double added = Math.log(1 - unseen + unseen * factor);
      double distance = Math.hypot(Math.log(life.at(knot) / median), added);
      life.set(knot, median * Math.exp(Math.copySign(distance, Scores.at(knot))));
    }
  }
}
