package org.hoursleft.analysis.training;

import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.internal.JudgedForecaster;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Fleet;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.WearModel;

/** Where units end their lives: at a limit that has a known direction, or at their last reading. */
record Target(Limit limit) {
  double level() {
    return limit.level();
  }

  double sign() {
    return limit.direction() == Direction.FALLING ? -1 : 1;
  }

  /** A forecaster whose numbers alone are wanted. */
  Forecaster forecaster(Fleet fleet) {
    return JudgedForecaster.withoutMemory(WearModel.direct(limit, fleet).newForecaster());
  }

  /** The first crossing, interpolated, of the readings freed of spikes; NaN if there is none. */
  double lifeOf(Series series) {
    if (limit.isFailure()) {
      return series.lastAge();
    }
    // A jump in the very last reading is held back as a possible spike; here it is believed.
    Track track =
        series.size() < Series.FINE_BINS / 4
            ? series.track()
            : Series.trackOf(series.read(Series.FINE_BINS, level(), 0, 0));
    double before = Double.NaN;
    for (int i = 0; i < track.size(); i++) {
      double over = sign() * (track.level(i) - level());
      if (over >= 0 || (over > -1e-9 * Math.abs(level() - track.level(0)))) {
        double share = i == 0 ? Double.NaN : Math.min(1, before / (before - over));
        return i == 0 ? Double.NaN : track.age(i - 1) + share * (track.age(i) - track.age(i - 1));
      }
      before = over;
    }
    return Double.NaN;
  }
}
