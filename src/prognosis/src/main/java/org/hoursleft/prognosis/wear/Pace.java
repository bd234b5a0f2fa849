package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.filter.Track;

/** How far a unit has worn while it was watched, beside the slowest unit of its fleet. */
enum Pace {
  USUAL,
  /** It has clearly gained far less. */
  SLOW,
  /** It lags so, and may not have moved at all. */
  FLAT;

  /** The gain cannot be told from none if it is under this share of the slowest unit's. */
  private static final double NEXT_TO_NONE = 0.05;

  /** It lags clearly if it is under this share of the slowest unit's, even with its error. */
  private static final double CLEAR_LAG = 0.5;

  /** A shortfall under this share of the way to the limit is within a sensor's drift. */
  private static final double LEAST_SHORTFALL = 0.1;

  static Pace of(Referred unit, Curve slowest) {
    Track track = unit.track;
    if (track.size() < 3 || !(unit.watched() > 0)) {
      return USUAL;
    }
    double gain = track.smoothedAt(track.lastAge(), unit.watched() / 2);
    double shares = track.smoothedNoiseShare();
    gain -= track.smoothedAt(track.age(0), unit.watched() / 2);
    double error = Math.sqrt(unit.noiseVariance * (shares + track.smoothedNoiseShare()));
    // A part of unknown age may be young, when the slowest gained least.
    double from = unit.ageCount == AgeCount.FROM_NEW ? track.age(0) : 0;
    double least = slowest.at(from + unit.watched()) - slowest.at(from);
    if (!(gain + error < CLEAR_LAG * least && least - gain > LEAST_SHORTFALL)) {
      return USUAL;
    }
    return gain < NEXT_TO_NONE * least + 2 * error ? FLAT : SLOW;
  }
}
