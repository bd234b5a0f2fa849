package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.internal.Assessor;
import org.hoursleft.prognosis.internal.Findings;

/**
 * Takes one parameter of one unit through the stages: screen, refer, estimate, combine. An update
 * only adds to the screen, which has a fixed size; an assessment runs the other stages over it.
 */
final class WearAssessor implements Assessor {
  private final Limit limit;
  private final SensorReader sensors;
  private final Screen screen;
  private final Referral referral;
  private final Combiner combiner;
  private final Referred unit = new Referred();
  private final Estimate combined = new Estimate();

  WearAssessor(WearModel model) {
    limit = model.limit();
    sensors = new SensorReader(model);
    screen = new Screen(model);
    referral = new Referral(model);
    combiner = new Combiner(model.fleet());
  }

  @Override
  public boolean update(double age, double[] reading) {
    double value = sensors.read(age, reading);
    if (!Double.isNaN(value)) {
      screen.readings.add(age, value);
    }
    double inspected = sensors.inspected(reading);
    if (!Double.isNaN(inspected)) {
      screen.inspections.add(age, inspected);
    }
    return !Double.isNaN(value) || !Double.isNaN(inspected);
  }

  @Override
  public void assess(double age, Forecast into, Findings findings) {
    double shownLimit = limit.isFailure() ? Double.NaN : limit.level();
    referral.refer(screen, unit);
    Track track = unit.track;
    if (track.size() == 0) {
      into.begin(Basis.NO_DATA, age, Double.NaN, shownLimit);
      return;
    }
    combiner.combine(unit, combined);
    Courses courses = combined.courses;
    findings.hasLimit = !limit.isFailure();
    findings.wear = courses.size() == 0 ? track.level(track.size() - 1) : courses.level();
    findings.measuredWear = unit.measured;
    boolean fewReadings = courses.size() == 0 || track.noiseShare(0) == 1;
    findings.chanceWorn = fewReadings ? 1 : courses.chanceOver(0, unit.linkVariance);

    Basis basis = combined.fit > 0 ? Basis.ESTIMATED : Basis.LEARNING;
    into.begin(basis, age, unit.valueOf(findings.wear), shownLimit);
    into.setOnsetAge(unit.ageOrigin + combined.onset * unit.ageUnit);
    // Hours worked unobserved are used up: passing the limit does not stop a part.
    double unobserved =
        Math.max(0, age - unit.lastAge) - Math.max(0, unit.ageOrigin - unit.lastAge);
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      into.remaining().set(knot, combined.life.at(knot) * unit.ageUnit - unobserved);
    }
    combiner.explain(unit, combined, into);
    sensors.reportTrends(into);
  }

  @Override
  public void reset() {
    sensors.reset();
    screen.reset();
  }

  @Override
  public void visitState(StateVisitor visitor) {
    sensors.visitState(visitor);
    screen.visitState(visitor);
  }
}
