package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.jspecify.annotations.Nullable;

/** What one estimator, or all together, make of a unit; in the units of {@link Referred}. */
final class Estimate {
  private static final Courses NO_COURSES = new Courses(0);

  /** Counted from the track's last point. */
  final Remaining life;

  /** How well the unit fits the estimator's idea of wear: from 0, not at all, to 1. */
  double fit;

  /** The paths of the level behind the life. Empty for an estimator that follows no level. */
  Courses courses = NO_COURSES;

  /** The time at which steady wear turned into faster wear, or NaN. */
  double onset;

  Estimate(Remaining life) {
    this.life = life;
  }

  /** The present level by the courses, or else the track's last. */
  double level(Referred unit) {
    return courses.size() == 0 ? unit.track.level(unit.track.size() - 1) : courses.level();
  }

  void clear() {
    life.fill(Double.NaN);
    fit = 0;
    courses = NO_COURSES;
    onset = Double.NaN;
  }

  /** Shortens the life to at most another. */
  void shortenTo(Remaining bound) {
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      life.set(knot, Calibration.least(life.at(knot), bound.at(knot)));
    }
  }

  /** Runs the estimator; where there is none, the estimate has no say. */
  void renew(@Nullable Estimator by, Referred unit) {
    clear();
    if (by != null) {
      by.estimate(unit, this);
    }
  }
}
