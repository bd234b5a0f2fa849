package org.hoursleft.prognosis.wear;

import java.util.Collections;
import java.util.List;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.filter.Digest;
import org.hoursleft.prognosis.filter.Readings;
import org.hoursleft.prognosis.filter.Track;
import org.jspecify.annotations.Nullable;

/** All that one unit has shown, and its reading as a track of the direct parameter. */
final class Evidence {
  private static final int INSPECTIONS = 8;

  /** The most points in a track. */
  static final int POINTS = Readings.BINS + INSPECTIONS;

  /** A reading beyond this size is a fault; its square would not fit a double. */
  private static final double LARGEST = 1e100;

  private final WearModel model;
  private final Readings readings;
  private final @Nullable LinkReader linkReader;
  private final UnitLink unitLink;
  private final TrendTracker[] trends;
  private final double[] cleaned;
  private final Digest inspections = new Digest(INSPECTIONS);
  private final Track scratch = new Track(TrendTracker.BINS);
  private final int firstSensor;
  private double noiseVariance;
  private double linkVariance;

  Evidence(WearModel model) {
    this.model = model;
    Fleet fleet = model.fleet();
    double limit = model.limit().level();
    double slope =
        fleet == null ? 0 : (limit - fleet.scale().startLevel()) / fleet.scale().typicalLife();
    readings =
        new Readings(Readings.BINS, limit, slope, fleet == null ? 0 : fleet.scale().noiseSd());
    Link link = model.link();
    linkReader = link == null ? null : new LinkReader(link);
    unitLink = new UnitLink(model.linkError());
    List<String> indirect = link == null ? Collections.emptyList() : link.columns();
    trends = indirect.stream().map(TrendTracker::new).toArray(TrendTracker[]::new);
    cleaned = new double[Math.max(1, trends.length)];
    firstSensor = link == null || model.limit().isFailure() ? 0 : 1;
  }

  /** Returns whether the reading held anything usable. */
  boolean add(double age, double[] reading) {
    for (int j = 0; j < cleaned.length; j++) {
      double value =
          model
              .compensation()
              .clean(j, reading[firstSensor + j], reading, firstSensor + cleaned.length);
      cleaned[j] = Math.abs(value) < LARGEST ? value : Double.NaN;
    }
    for (int j = 0; j < trends.length; j++) {
      if (!Double.isNaN(cleaned[j])) {
        trends[j].add(age, cleaned[j]);
      }
    }
    double level = linkReader == null ? cleaned[0] : linkReader.read(cleaned, 0);
    boolean read = Math.abs(level) < LARGEST;
    if (read) {
      readings.add(age, level);
    }
    boolean inspected = firstSensor == 1 && Math.abs(reading[0]) < LARGEST;
    if (inspected) {
      inspections.add(age, reading[0]);
    }
    return read || inspected;
  }

  /** Fills the track in the user's units. It stays empty if nothing has been seen. */
  void fill(Track track) {
    readings.copyTo(track);
    noiseVariance = readings.gauge().variance();
    linkVariance = 0;
    if (firstSensor == 0) {
      return;
    }
    inspections.copyTo(scratch);
    int unused = 0;
    if (track.size() > 0) {
      Fleet fleet = model.fleet();
      double life =
          fleet == null
              ? Math.max(track.lastAge(), Double.MIN_NORMAL)
              : fleet.scale().typicalLife();
      unitLink.fit(readings, track, scratch, life, model.limit().level());
      track.mapLevels(unitLink.shift(), unitLink.factor());
      noiseVariance *= unitLink.factor() * unitLink.factor();
      linkVariance = unitLink.varianceAtLimit();
      while (unused < scratch.size() && UnitLink.covers(track, scratch.age(unused), life)) {
        unused++;
      }
    }
    // Where the sensors have fallen silent, inspections carry the track on.
    for (; unused < scratch.size(); unused++) {
      track.add(scratch.age(unused), scratch.level(unused), scratch.noiseShare(unused));
    }
  }

  /**
   * The newest direct measurement if it is as new as the track, else NaN. Follows {@link #fill}.
   */
  double freshMeasurement(double trackAge) {
    if (linkReader == null) {
      return readings.lastLevel();
    }
    boolean fresh = firstSensor == 1 && scratch.size() > 0 && scratch.lastAge() >= trackAge;
    return fresh ? scratch.level(scratch.size() - 1) : Double.NaN;
  }

  double noiseVariance() {
    return noiseVariance;
  }

  int noiseSamples() {
    return readings.gauge().samples();
  }

  double linkVariance() {
    return linkVariance;
  }

  boolean stepped() {
    return readings.stepped();
  }

  void reportTrends(Forecast into) {
    for (TrendTracker trend : trends) {
      trend.report(scratch, into.addTrend());
    }
  }

  void reset() {
    readings.clear();
    inspections.clear();
    if (linkReader != null) {
      linkReader.reset();
    }
    for (TrendTracker trend : trends) {
      trend.reset();
    }
  }

  void visitState(StateVisitor visitor) {
    readings.visitState(visitor);
    if (linkReader != null) {
      linkReader.visitState(visitor);
      inspections.visitState(visitor);
    }
    for (TrendTracker trend : trends) {
      trend.visitState(visitor);
    }
  }
}
