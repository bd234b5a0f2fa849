package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Remaining;
import org.jspecify.annotations.Nullable;

/** The fourth stage: weighs the estimators, and calibrates the result. */
final class Combiner {
  private final @Nullable Fleet fleet;
  private final Estimator ownTrend;
  private final @Nullable Estimator rateBank;
  private final @Nullable Estimator lifeGrid;
  private final Estimate own = new Estimate();
  private final Estimate bank = new Estimate();
  private final Estimate grid = new Estimate();

  Combiner(@Nullable Fleet fleet) {
    this.fleet = fleet;
    ownTrend = new OwnTrend(fleet);
    rateBank = fleet == null ? null : new RateBank(fleet);
    LifePrior life = fleet == null ? null : fleet.life();
    boolean counts = fleet != null && fleet.calibration().gridWeight() > 0;
    lifeGrid = fleet != null && life != null && counts ? new LifeGrid(fleet, life) : null;
  }

  /** The result's fit is 0 if no life can be given; its courses tell the present level. */
  void combine(Referred unit, Estimate into) {
    own.renew(ownTrend, unit);
    bank.renew(rateBank, unit);
    grid.renew(lifeGrid, unit);
    into.clear();
    into.onset = own.onset;
    into.courses = own.courses;
    if (fleet == null) {
      into.fit = own.fit;
      into.life.copyFrom(own.life);
    } else if (bank.courses.size() > 0 && (bank.fit > 0 || own.fit > 0)) {
      into.fit = 1;
      Calibration calibration = fleet.calibration();
      calibration.blend(bank.life, grid.life, grid.fit, Fleet.HORIZON_LIVES, into.life);
      if (Double.isNaN(own.onset)) {
        into.courses = bank.courses;
      } else {
        shortenTo(own.life, calibration.onsetSlack(), into.life);
      }
    }
  }

  /** Splits the variance of the level at the median life by its causes. */
  void explain(Referred unit, Estimate combined, Forecast into) {
    if (!Double.isNaN(combined.life.p50())) {
      (fleet == null ? own : bank)
          .courses.explain(
              combined.life.p50(),
              fleet == null ? 0 : fleet.endVariance(),
              unit.linkVariance,
              into);
    }
  }

  private static void shortenTo(Remaining bound, double slack, Remaining life) {
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double most = slack * bound.at(knot);
      if (most < Fleet.HORIZON_LIVES && !(life.at(knot) <= most)) {
        life.set(knot, most);
      }
    }
  }
}
