package org.hoursleft.analysis.training;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hoursleft.prognosis.filter.Readings;
import org.hoursleft.prognosis.filter.Track;

/** One unit's readings of one parameter, with no gaps. */
final class Series {
  static final int FINE_BINS = 128;

  final double[] ages;
  final double[] levels;

  /** For a fleet that ran to failure: false if this unit was taken out while it still worked. */
  final boolean endsInFailure;

  private Series(double[] ages, double[] levels) {
    this(ages, levels, true);
  }

  private Series(double[] ages, double[] levels, boolean endsInFailure) {
    this.endsInFailure = endsInFailure;
    this.ages = ages;
    this.levels = levels;
  }

  /** Leaves out the rows that have no level. */
  static Series of(double[] ages, double[] levels) {
    int[] rows = IntStream.range(0, ages.length).filter(r -> Double.isFinite(levels[r])).toArray();
    return new Series(
        Arrays.stream(rows).mapToDouble(r -> ages[r]).toArray(),
        Arrays.stream(rows).mapToDouble(r -> levels[r]).toArray());
  }

  Series endingInFailure(boolean failed) {
    return new Series(ages, levels, failed);
  }

  int size() {
    return ages.length;
  }

  double lastAge() {
    return ages[ages.length - 1];
  }

  Series map(double shift, double factor) {
    return new Series(ages, Arrays.stream(levels).map(level -> shift + factor * level).toArray());
  }

  /** The readings up to this age and the first one after it. */
  Series through(double age) {
    int count = 1;
    while (count < size() && ages[count - 1] < age) {
      count++;
    }
    return new Series(Arrays.copyOf(ages, count), Arrays.copyOf(levels, count));
  }

  /** Passes the readings through the same guard against spikes as a forecaster does. */
  Readings read(int bins, double limit, double usualSlope, double usualNoiseSd) {
    Readings readings = new Readings(bins, limit, usualSlope, usualNoiseSd);
    for (int i = 0; i < size(); i++) {
      readings.add(ages[i], levels[i]);
    }
    return readings;
  }

  static Track trackOf(Readings readings) {
    Track track = new Track(FINE_BINS);
    readings.copyTo(track);
    return track;
  }

  Track track() {
    Track track = new Track(size());
    for (int i = 0; i < size(); i++) {
      track.add(ages[i], levels[i], 1);
    }
    return track;
  }

  /** The median of up to three readings at the start or the end, which one spike cannot move. */
  double edgeLevel(boolean end) {
    int count = size() < 12 ? 1 : 3;
    int from = end ? size() - count : 0;
    return Sample.median(Arrays.copyOfRange(levels, from, from + count));
  }
}
