package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.Readings;
import org.hoursleft.prognosis.filter.Track;

/**
 * One unit as the estimators see it: levels run from 0 (new) to 1 (the limit), and time is counted
 * in typical lives or, with no fleet, in the unit's present age.
 */
final class Referred {
  /** The most points in a track. */
  static final int POINTS = Readings.BINS + Screen.INSPECTIONS;

  /** Empty if nothing has been seen. */
  final Track track = new Track(POINTS);

  /** Of one reading, and how many differences it was learned from. */
  double noiseVariance;

  int noiseSamples;

  /** Of the true level at the moment when its estimate through the link reaches 1. */
  double linkVariance;

  /** Whether the level has stepped, so that the track no longer shows where the part started. */
  boolean stepped;

  /** The newest direct measurement if it is as new as the track, else NaN. */
  double measured;

  /** In the user's units: age = ageOrigin + ageUnit·time, and value = limit + span·(level - 1). */
  double ageOrigin;

  double ageUnit;
  double limit;
  double span;

  /** The age of the track's last point, in the user's units. */
  double lastAge;

  double levelOf(double value) {
    return 1 + (value - limit) / span;
  }

  double valueOf(double level) {
    return limit + (level - 1) * span;
  }

  /** The time from the first point to the last. */
  double watched() {
    return track.lastAge() - track.age(0);
  }
}
