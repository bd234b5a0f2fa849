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
  private final @Nullable FleetAge fleetAge;
  private final Estimate own = new Estimate();
  private final Estimate bank = new Estimate();
  private final Estimate grid = new Estimate();

  Combiner(@Nullable Fleet fleet) {
    this.fleet = fleet;
    ownTrend = new OwnTrend(fleet);
    fleetAge = fleet == null ? null : new FleetAge(fleet);
    rateBank = fleet == null || fleetAge == null ? null : new RateBank(fleet, fleetAge.newLife());
    LifePrior life = fleet == null ? null : fleet.life();
    boolean counts = fleet != null && fleet.calibration().gridWeight() > 0;
    lifeGrid =
        fleet != null && fleetAge != null && life != null && counts
            ? new LifeGrid(fleet, life, fleetAge.newLife())
            : null;
  }

  /** The result's fit is 0 if no life can be given; its courses tell the present level. */
  void combine(Referred unit, Estimate into) {
    into.renew(fleetAge, unit);
    if (unit.track.size() == 0) {
      return;
    }
    own.renew(ownTrend, unit);
    bank.renew(rateBank, unit);
    grid.renew(lifeGrid, unit);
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
        into.shortenTo(own.life, calibration.onsetSlack());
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

  /** The life of a new unit in hours; null with no fleet. */
  @Nullable Remaining newLifeHours() {
    if (fleet == null || fleetAge == null) {
      return null;
    }
    Remaining hours = new Remaining();
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      hours.set(
          knot,
          fleet.scale().startAge() + fleet.scale().typicalLife() * fleetAge.newLife().at(knot));
    }
    return hours;
  }
}
