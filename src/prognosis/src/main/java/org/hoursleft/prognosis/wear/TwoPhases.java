package org.hoursleft.prognosis.wear;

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
    double mean = phases.logMedianLeft(unit.riseTime);
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double life = Math.exp(mean + phases.intercept().sd() * Scores.at(knot));
      into.life.set(knot, Math.min(life, Fleet.HORIZON_LIVES));
    }
  }
}
