package org.hoursleft.analysis.training;

import org.hoursleft.prognosis.filter.Readings;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.wear.Scale;

/**
 * One unit in the fleet's scale.
 *
 * @param track as a forecaster would hold it
 * @param fine the same readings in more bins
 * @param life NaN if the unit has not failed
 */
record UnitPath(Series series, Track track, Track fine, double life, boolean stepped) {
  static UnitPath of(Series series, double life, Target target, Scale scale) {
    double span = target.level() - scale.startLevel();
    double slope = span / scale.typicalLife();
    Readings coarse = series.read(Readings.BINS, target.level(), slope, scale.noiseSd());
    Track[] tracks = {
      Series.trackOf(coarse),
      Series.trackOf(series.read(Series.FINE_BINS, target.level(), slope, scale.noiseSd()))
    };
    for (Track track : tracks) {
      track.mapAges(0, scale.typicalLife());
      track.mapLevels(1 - target.level() / span, 1 / span);
    }
    return new UnitPath(series, tracks[0], tracks[1], life / scale.typicalLife(), coarse.stepped());
  }

  UnitPath withLife(double estimate) {
    return new UnitPath(series, track, fine, estimate, stepped);
  }

  /** The coarse points before this age. */
  Track before(double age) {
    Track part = new Track(track.size());
    for (int i = 0; i < track.size() && track.age(i) < age; i++) {
      part.add(track.age(i), track.level(i), track.noiseShare(i));
    }
    return part;
  }
}
