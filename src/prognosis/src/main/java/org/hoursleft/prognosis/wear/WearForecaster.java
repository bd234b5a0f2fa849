package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.filter.Track;
import org.jspecify.annotations.Nullable;

/**
 * Follows one parameter of one unit. An update only adds to the evidence, which has a fixed size; a
 * forecast runs the filters over it, in units where the limit is level 1.
 */
final class WearForecaster implements Forecaster {
  /** With no fleet, forecasts reach this many times the hours that were watched. */
  private static final double HORIZON_SPANS = 50;

  private static final double REACH_SPANS = 20;

  /** A measurement at the limit is believed when the filters give it this chance. */
  private static final double PLAUSIBLY_WORN = 0.05;

  private final Limit limit;
  private final Evidence evidence;
  private final Track track = new Track(Evidence.POINTS);
  private final OwnTrend ownTrend;
  private final @Nullable FleetOutlook outlook;
  private double lastAge = Double.NaN;
  private double ageOrigin;
  private double ageUnit;
  private double span;

  WearForecaster(WearModel model) {
    limit = model.limit();
    evidence = new Evidence(model);
    Fleet fleet = model.fleet();
    outlook = fleet == null ? null : new FleetOutlook(fleet);
    ownTrend = new OwnTrend(Evidence.POINTS, fleet == null);
  }

  @Override
  public boolean update(double age, double[] reading) {
    if (!Double.isFinite(age) || age < 0 || age < lastAge || !evidence.add(age, reading)) {
      return false;
    }
    lastAge = age;
    return true;
  }

  @Override
  public void forecast(Forecast into) {
    forecastAt(lastAge, into);
  }

  @Override
  public void forecastAt(double age, Forecast into) {
    evidence.fill(track);
    if (track.size() == 0) {
      into.begin(Basis.NO_DATA, age, Double.NaN, shownLimit());
      return;
    }
    double trackAge = track.lastAge();
    double measured = evidence.freshMeasurement(trackAge);
    standardise();
    estimate(age, (measured - limit.level()) / span >= 0, into);
    if (into.basis() == Basis.ESTIMATED) {
      // Hours worked unobserved are used up: passing the limit does not stop a part.
      double unobserved = Math.max(0, age - trackAge) - Math.max(0, ageOrigin - trackAge);
      Remaining remaining = into.remaining();
      for (int knot = 0; knot < Remaining.KNOTS; knot++) {
        remaining.set(knot, remaining.at(knot) * ageUnit - unobserved);
      }
    }
    evidence.reportTrends(into);
  }

  @Override
  public void reset() {
    evidence.reset();
    lastAge = Double.NaN;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    lastAge = visitor.visit(lastAge);
    evidence.visitState(visitor);
  }

  private void standardise() {
    if (outlook == null) {
      ageUnit = track.lastAge() > 0 ? track.lastAge() : 1;
      span = limit.spanFrom(track.level(0));
    } else {
      Scale scale = outlook.fleet().scale();
      ageOrigin = scale.startAge();
      ageUnit = scale.typicalLife();
      span = limit.spanFrom(scale.startLevel());
    }
    track.mapAges(ageOrigin, ageUnit);
    track.mapLevels(1 - limit.level() / span, 1 / span);
  }

  private void estimate(double age, boolean measuredWorn, Forecast into) {
    Courses own = ownTrend.fit(track);
    Courses courses = outlook == null ? own : outlook.fit(track, evidence, span);
    boolean turned = !Double.isNaN(ownTrend.onset());
    boolean adrift =
        courses.size() == 0
            || (outlook != null
                && !ownTrend.isReal()
                && outlook.lagsBehindAll(track, evidence.noiseVariance() / (span * span)));
    Courses present = turned || adrift ? own : courses;
    double level = present.size() == 0 ? track.level(track.size() - 1) : present.level();
    double linkVariance = evidence.linkVariance() / (span * span);
    Basis basis =
        adrift || (outlook == null && !(ownTrend.isReal() && isWithinReach(own)))
            ? Basis.LEARNING
            : Basis.ESTIMATED;
    if (!limit.isFailure()
        && (level >= 1 || (measuredWorn && isPlausiblyWorn(present, linkVariance)))) {
      basis = Basis.WORN;
    }
    into.begin(basis, age, limit.level() + (level - 1) * span, shownLimit());
    into.setOnsetAge(ageOrigin + ownTrend.onset() * ageUnit);
    if (basis != Basis.ESTIMATED) {
      return;
    }
    Remaining remaining = into.remaining();
    if (outlook == null) {
      double watched = track.lastAge() - track.age(0);
      own.crossing(linkVariance, HORIZON_SPANS * watched, remaining);
      double steadyLife = watched * (1 - level) / (level - track.level(0));
      UnseenBend.allowFor(
          own.bend(watched / 20), steadyLife, watched, HORIZON_SPANS * watched, remaining);
    } else {
      outlook.forecast(track, courses, linkVariance, evidence.stepped(), remaining);
      if (turned) {
        outlook.cap(own, linkVariance, remaining);
      }
    }
    if (!Double.isNaN(remaining.p50())) {
      courses.explain(
          remaining.p50(), outlook == null ? 0 : outlook.endVariance(), linkVariance, into);
    }
  }

  /** With no fleet, a trend says next to nothing of a limit that is very much further off. */
  private boolean isWithinReach(Courses own) {
    return own.chanceOver(REACH_SPANS * (track.lastAge() - track.age(0)), 0) > 0.5;
  }

  private boolean isPlausiblyWorn(Courses courses, double linkVariance) {
    return courses.size() == 0
        || track.noiseShare(0) == 1
        || courses.chanceOver(0, linkVariance) > PLAUSIBLY_WORN;
  }

  private double shownLimit() {
    return limit.isFailure() ? Double.NaN : limit.level();
  }
}
