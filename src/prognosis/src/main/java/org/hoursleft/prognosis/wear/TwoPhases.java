package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.internal.Scores;

/**
 * The life of a unit that has left its plateau, from how fast it is rising. Before that it has no
 * say.
 */
final class TwoPhases implements Estimator {
  private final Phases phases;

  TwoPhases(Phases phases) {
    this.phases = phases;
  }

  @Override
  public void estimate(Referred unit, Estimate into) {
    if (Double.isNaN(unit.plateauLeft)) {
      return;
    }
    into.fit = 1;
    into.onset = unit.plateauLeft;
    // A part of unknown age is taken to have been half as old at first as it can have been.
    double before = unit.ageCount == AgeCount.AT_MOST ? Math.min(1, unit.firstTime) : 1;
    double age =
        unit.ageCount == AgeCount.FROM_NEW ? unit.now : unit.now - unit.firstTime + before / 2;
    double mean = phases.logMedianLeft(unit.riseTime, age);
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double life = Math.exp(mean + phases.intercept().sd() * Scores.at(knot));
      into.life.set(knot, Math.min(life, Fleet.HORIZON_LIVES));
    }
  }
}
