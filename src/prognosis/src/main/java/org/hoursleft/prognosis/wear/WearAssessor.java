package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.internal.Assessor;
import org.hoursleft.prognosis.internal.Findings;
import org.hoursleft.prognosis.internal.Question;
import org.jspecify.annotations.Nullable;

/**
 * Takes one parameter of one unit through the stages: screen, refer, estimate, combine. An update
 * only adds to the screen, which has a fixed size; an assessment runs the other stages over it.
 */
final class WearAssessor implements Assessor {
  /** A baseline taken after this share of a life hides enough wear to be told of. */
  private static final double LATE_BASELINE = 0.1;

  private final Limit limit;
  private final boolean direct;
  private final boolean wearUnseenInFleet;
  private final SensorReader sensors;
  private final @Nullable OwnBaseline baseline;
  private final Screen screen;
  private final Referral referral;
  private final Combiner combiner;
  private final @Nullable Remaining fleetLife;
  private final Referred unit = new Referred();
  private final Estimate combined = new Estimate(new Remaining());

  WearAssessor(WearModel model) {
    limit = model.limit();
    direct = model.link() == null;
    Fleet fleet = model.fleet();
    wearUnseenInFleet = fleet != null && fleet.seenWear() < 1;
    sensors = new SensorReader(model);
    baseline = limit.isRelative() ? new OwnBaseline(limit) : null;
    screen = new Screen(model);
    referral = new Referral(model, baseline);
    combiner = new Combiner(model.fleet());
    fleetLife = combiner.newLifeHours();
  }

  @Override
  public Taken update(double age, double[] reading, boolean byHand) {
    double value = sensors.read(age, reading);
    value = baseline == null ? value : baseline.take(value);
    double inspected = direct && byHand ? value : sensors.inspected(reading);
    boolean read = !Double.isNaN(value) && !(direct && byHand);
    if (read) {
      screen.read(age, value);
    }
    if (!Double.isNaN(inspected)) {
      screen.inspect(age, inspected);
      return Taken.INSPECTION;
    }
    return read ? Taken.READING : Taken.NOTHING;
  }

  @Override
  public void assess(Question question, Forecast into, Findings findings) {
    referral.refer(screen, question, unit);
    combiner.combine(unit, combined);
    findings.needsReadings = true;
    findings.hasLimit = !limit.isFailure();
    findings.fleetLife = fleetLife;
    findings.wearUnseenInFleet = wearUnseenInFleet;
    if (unit.track.size() == 0) {
      findings.unobservedHours = Double.POSITIVE_INFINITY;
      Basis basis = combined.fit > 0 ? Basis.ESTIMATED : Basis.NO_DATA;
      into.begin(basis, question.age, Double.NaN, limit.isFailure() ? Double.NaN : limit.level());
    } else {
      find(question.age, findings);
      describe(question.age, findings.wear, into);
    }
    // Hours worked unobserved are used up: passing the limit does not stop a part.
    double unobserved = question.age - unit.lastAge - Math.max(0, unit.ageOrigin - unit.lastAge);
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      into.remaining().set(knot, combined.life.at(knot) * unit.ageUnit - unobserved);
    }
  }

  private void find(double age, Findings into) {
    Track track = unit.track;
    Courses courses = combined.courses;
    int last = track.size() - 1;
    into.startIsGuessed = fleetLife == null && baseline == null;
    into.wear = combined.level(unit);
    into.opinions = fleetLife == null ? null : combiner.opinions;
    into.leftPlateau = !Double.isNaN(unit.plateauLeft);
    into.measuredWear = unit.measured;
    into.lastWear = track.level(last);
    into.fewReadings = courses.size() == 0 || track.noiseShare(0) == 1;
    into.chanceWorn = courses.chanceOver(0, unit.linkVariance);
    into.inspectedWear = unit.levelOf(screen.inspected);
    into.jumpingShare = screen.jumpingShare;
    boolean steppedAway = unit.stepped && unit.stepSum < 0 && Double.isNaN(screen.inspected);
    into.wearUnderStart =
        steppedAway && !unit.oddStart && unit.firstTime < LATE_BASELINE
            ? unit.start - into.wear
            : 0;
    into.steppedWear = screen.damage.size();
    into.doubtedWear = screen.readings.heldJump() / unit.span;
    into.lateBaseline =
        unit.hidesWear() && (unit.firstTime > LATE_BASELINE || unit.ageCount == AgeCount.AT_LEAST);
    into.unobservedHours = age - unit.lastAge;
    into.gapHours = last == 0 ? 0 : (track.age(last) - track.age(last - 1)) * unit.ageUnit;
    if (into.doubtedWear != 0) {
      into.unobservedHours = age - Math.max(unit.lastAge, screen.readings.heldAge());
    }
    into.levelUnlikeFleet = unit.oddStart;
    into.lagsBehindFleet = unit.pace != Pace.USUAL;
  }

  private void describe(double age, double wear, Forecast into) {
    double shownLimit = limit.isFailure() ? Double.NaN : limit.level();
    if (baseline != null && unit.headStart < 1e-9) {
      shownLimit = valueAt(1);
    }
    into.begin(combined.fit > 0 ? Basis.ESTIMATED : Basis.LEARNING, age, valueAt(wear), shownLimit);
    into.setBaseline(baseline == null ? Double.NaN : valueAt(unit.headStart));
    into.setOnsetAge(unit.ageOrigin + combined.onset * unit.ageUnit);
    combiner.explain(unit, combined, into);
    sensors.reportTrends(into);
  }

  private double valueAt(double level) {
    return baseline == null ? unit.valueOf(level) : baseline.valueOf(unit.valueOf(level));
  }

  @Override
  public void reset() {
    sensors.reset();
    screen.reset();
    if (baseline != null) {
      baseline.reset();
    }
  }

  @Override
  public void visitState(StateVisitor visitor) {
    sensors.visitState(visitor);
    screen.visitState(visitor);
    if (baseline != null) {
      baseline.visitState(visitor);
    }
  }
}
