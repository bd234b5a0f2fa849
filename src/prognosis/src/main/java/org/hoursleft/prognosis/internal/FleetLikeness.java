package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.Warning;

/**
 * The judge's rule 6: a unit unlike its fleet gets a warning, a wider interval and no long life.
 */
final class FleetLikeness {
  /** However alike the fleet's lives were, other duty changes a life by this factor. */
  private static final double USUAL_LIFE_RATIO = 1.5;

  /** The interval was calibrated on units like the fleet, so this doubt of log life is added. */
  private static final double UNLIKE_LOG_SD = 0.25;

  /** The median life left is at most this many of the fleet's lives, or its 99th percentile. */
  private static final double LONGEST_LIVES = 2;

  /** The other quantiles are bounded by a lognormal of this spread, usual for wearing parts. */
  private static final double LONGEST_LOG_SD = 0.3;

  private FleetLikeness() {}

  static void judge(Question question, Findings findings, Forecast forecast) {
    Remaining fleet = findings.fleetLife;
    if (fleet == null || forecast.basis() == Basis.WORN) {
      return;
    }
    double longest = Math.max(fleet.at(Remaining.KNOTS - 1), USUAL_LIFE_RATIO * fleet.p50());
    double shortest = Math.min(fleet.at(0), fleet.p50() / USUAL_LIFE_RATIO);
    boolean known = question.ageIsKnown();
    double leastAge = known ? question.age : question.age - question.firstAge;
    boolean byReadings =
        findings.needsReadings
            && forecast.basis() == Basis.ESTIMATED
            && !Double.isNaN(findings.wear);
    double life = leastAge + forecast.remaining().p50();
    boolean oddLife = !(life <= longest) || (known && life < shortest && findings.steppedWear == 0);

    boolean unlike = true;
    if (findings.levelUnlikeFleet) {
      forecast.verdict().warn(Warning.UNLIKE_FLEET_LEVEL);
    } else if (leastAge > longest) {
      forecast.verdict().warn(Warning.UNLIKE_FLEET_AGE);
    } else if (findings.lagsBehindFleet || (byReadings && oddLife)) {
      forecast.verdict().warn(Warning.UNLIKE_FLEET_RATE);
    } else {
      unlike = false;
    }
    if (byReadings) {
      double most = Math.max(LONGEST_LIVES * fleet.p50(), fleet.quantile(0.99));
      bound(unlike ? UNLIKE_LOG_SD : 0, most, forecast.remaining());
    }
  }

  private static void bound(double addedLogSd, double mostMedian, Remaining life) {
    double median = life.p50() < mostMedian ? life.p50() : mostMedian;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double most = mostMedian * Math.exp(LONGEST_LOG_SD * Scores.at(knot));
      double hours = life.at(knot) < most ? life.at(knot) : most;
      if (addedLogSd > 0 && median > 0) {
        double distance = Math.hypot(Math.log(hours / median), addedLogSd * Scores.at(knot));
        hours = Math.min(most, median * Math.exp(Math.copySign(distance, Scores.at(knot))));
      }
      life.set(knot, hours);
    }
  }
}
