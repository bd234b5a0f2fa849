package org.hoursleft.analysis.training;

import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.internal.JudgedForecaster;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Fleet;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.WearModel;

/**
 * Where units end their lives: at a limit that has a known direction, or at their last reading.
 *
 * @param zero the value when every sensor reads 0; NaN where that means nothing
 */
record Target(Limit limit, double zero) {
  double level() {
    return limit.level();
  }

  double sign() {
    return limit.direction() == Direction.FALLING ? -1 : 1;
  }

  /**
   * A forecaster that has seen this many readings. Only its numbers are wanted, so it remembers no
   * warning.
   */
  JudgedForecaster follow(Fleet fleet, Series series, int readings) {
    Forecaster forecaster =
        JudgedForecaster.withoutMemory(WearModel.direct(limit, fleet).newForecaster());
    for (int i = 0; i < readings; i++) {
      forecaster.update(series.ages[i], new double[] {series.levels[i]});
    }
    return (JudgedForecaster) forecaster;
  }

  /** The first crossing, interpolated, of the readings freed of spikes; NaN if there is none. */
  double lifeOf(Series series) {
    if (limit.isFailure()) {
      return series.endsInFailure ? series.lastAge() : Double.NaN;
    }
    // A short series is taken as it is. In a long one, a jump in the last reading may be a spike.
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
