package org.hoursleft.prognosis.wear;

import java.util.Arrays;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.internal.LifeByAge;
import org.hoursleft.prognosis.numerics.Normal;
import org.hoursleft.prognosis.usage.LifeDistribution;
import org.hoursleft.prognosis.usage.TabulatedLife;

/** The fleet's lives, given that the unit has lasted so far. It always has a say. */
final class FleetAge implements Estimator {
  /** No two machines work so alike that lives would scatter by less. */
  private static final double LEAST_LOG_SD = 0.05;

  /** A wider spread says nothing more, and would overflow the table. */
  private static final double MOST_LOG_SD = 10;

  /** A law is tabulated at these, since a table is several times quicker to ask. */
  private static final double[] PERCENTS = {
    0.01, 0.1, 1, 5, 10, 20, 35, 50, 65, 80, 90, 95, 99, 99.9, 99.999
  };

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
      return lognormal(median, log.sd());
    }
    UsualLevel usual = new UsualLevel(fleet);
    double median = usual.timeAt(1);
    double fast = usual.timeAt(1 / (1 + usual.sdAt(median)));
    return lognormal(median, Math.min(1, Math.log(median / fast)));
  }

  private static LifeDistribution lognormal(double median, double logSd) {
    double sd = Math.max(LEAST_LOG_SD, Math.min(MOST_LOG_SD, logSd));
    double[] lives = new double[PERCENTS.length];
    Arrays.setAll(lives, i -> median * Math.exp(sd * Normal.quantile(PERCENTS[i] / 100)));
    return new TabulatedLife(lives, PERCENTS);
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
