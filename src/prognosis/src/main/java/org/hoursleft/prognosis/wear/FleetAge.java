package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.internal.LifeByAge;
import org.hoursleft.prognosis.usage.LifeDistribution;
import org.hoursleft.prognosis.usage.LognormalLife;

/** The fleet's lives, given that the unit has lasted so far. It always has a say. */
final class FleetAge implements Estimator {
  /** No two machines work so alike that lives would scatter by less. */
  private static final double LEAST_LOG_SD = 0.05;

  private final LifeByAge life;

  FleetAge(Fleet fleet) {
    life = new LifeByAge(livesOf(fleet)::fillResidual);
  }

  /** Its own table, the life grid's law, or the time that a fast unit takes beside a mean one. */
  private static LifeDistribution livesOf(Fleet fleet) {
    LifeDistribution table = fleet.lives();
    if (table != null) {
      return table;
    }
    LifePrior grid = fleet.life();
    if (grid != null) {
      Spread log = grid.logLife();
      double median = Math.min(Fleet.HORIZON_LIVES, Math.exp(log.mean()));
      return new LognormalLife(median, Math.max(LEAST_LOG_SD, log.sd()));
    }
    UsualLevel usual = new UsualLevel(fleet);
    double median = usual.timeAt(1);
    double fast = usual.timeAt(1 / (1 + usual.sdAt(median)));
    return new LognormalLife(median, Math.max(LEAST_LOG_SD, Math.min(1, Math.log(median / fast))));
  }

  Remaining newLife() {
    return life.newLife();
  }

  @Override
  public void estimate(Referred unit, Estimate into) {
    if (!Double.isNaN(unit.now)) {
      into.fit = 1;
      life.fill(unit.ageCount, unit.firstTime, unit.now, into.life);
    }
  }
}
