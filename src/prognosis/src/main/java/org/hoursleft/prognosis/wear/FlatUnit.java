package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.filter.Track;

/** Tells a unit whose readings stand still where every unit of the fleet had moved. */
final class FlatUnit {
  /** The gain cannot be told from none if it is under this share of the slowest unit's. */
  private static final double NEXT_TO_NONE = 0.05;

  /** It lags clearly if it is under this share of the slowest unit's, even with its error. */
  private static final double CLEAR_LAG = 0.5;

  /** A shortfall under this share of the way to the limit is within a sensor's drift. */
  private static final double LEAST_SHORTFALL = 0.1;

  private FlatUnit() {}

  static boolean lagsBehindAll(Curve slowest, Referred unit) {
    Track track = unit.track;
    double half = unit.watched() / 2;
    if (track.size() < 3 || !(half > 0)) {
      return false;
    }
    double gain = track.smoothedAt(track.lastAge(), half);
    double shares = track.smoothedNoiseShare();
    gain -= track.smoothedAt(track.age(0), half);
    double error = Math.sqrt(unit.noiseVariance * (shares + track.smoothedNoiseShare()));
    // A part of unknown age may be young, when the slowest gained least.
    double from = unit.ageCount == AgeCount.FROM_NEW ? track.age(0) : 0;
    double least = slowest.at(from + unit.watched()) - slowest.at(from);
    return gain < NEXT_TO_NONE * least + 2 * error
        && gain + error < CLEAR_LAG * least
        && least - gain > LEAST_SHORTFALL;
  }
}
