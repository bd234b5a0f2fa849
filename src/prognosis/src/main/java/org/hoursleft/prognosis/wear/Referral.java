package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.Readings;
import org.hoursleft.prognosis.filter.Track;

/** The second stage: corrects the link for this unit, and brings its track to the common scale. */
final class Referral {
  private final WearModel model;
  private final UnitLink unitLink;
  private final Track inspections = new Track(Screen.INSPECTIONS);

  Referral(WearModel model) {
    this.model = model;
    unitLink = new UnitLink(model.linkError());
  }

  void refer(Screen screen, Referred into) {
    Readings readings = screen.readings;
    readings.copyTo(into.track);
    into.noiseVariance = readings.gauge().variance();
    into.noiseSamples = readings.gauge().samples();
    into.linkVariance = 0;
    into.stepped = readings.stepped();
    into.measured = model.link() == null ? readings.lastLevel() : Double.NaN;
    if (model.hasInspections()) {
      screen.inspections.copyTo(inspections);
      useInspections(readings, into);
    }
    if (into.track.size() > 0) {
      scale(into);
    }
  }

  private void useInspections(Readings readings, Referred unit) {
    Track track = unit.track;
    int unused = 0;
    if (track.size() > 0) {
      Fleet fleet = model.fleet();
      double life =
          fleet == null
              ? Math.max(track.lastAge(), Double.MIN_NORMAL)
              : fleet.scale().typicalLife();
      unitLink.fit(readings, track, inspections, life, model.limit().level());
      track.mapLevels(unitLink.shift(), unitLink.factor());
      unit.noiseVariance *= unitLink.factor() * unitLink.factor();
      unit.linkVariance = unitLink.varianceAtLimit();
      while (unused < inspections.size() && UnitLink.covers(track, inspections.age(unused), life)) {
        unused++;
      }
    }
    // Where the sensors have fallen silent, inspections carry the track on.
    for (; unused < inspections.size(); unused++) {
      track.add(inspections.age(unused), inspections.level(unused), inspections.noiseShare(unused));
    }
    if (inspections.size() > 0 && inspections.lastAge() >= track.lastAge()) {
      unit.measured = inspections.level(inspections.size() - 1);
    }
  }

  private void scale(Referred unit) {
    Track track = unit.track;
    Fleet fleet = model.fleet();
    unit.lastAge = track.lastAge();
    unit.limit = model.limit().level();
    if (fleet == null) {
      unit.ageUnit = unit.lastAge > 0 ? unit.lastAge : 1;
      unit.span = model.limit().spanFrom(track.level(0));
    } else {
      unit.ageOrigin = fleet.scale().startAge();
      unit.ageUnit = fleet.scale().typicalLife();
      unit.span = model.limit().spanFrom(fleet.scale().startLevel());
    }
    track.mapAges(unit.ageOrigin, unit.ageUnit);
    track.mapLevels(1 - unit.limit / unit.span, 1 / unit.span);
    unit.noiseVariance /= unit.span * unit.span;
    unit.linkVariance /= unit.span * unit.span;
    unit.measured = unit.levelOf(unit.measured);
  }
}
