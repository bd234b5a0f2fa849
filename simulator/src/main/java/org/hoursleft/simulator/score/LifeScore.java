package org.hoursleft.simulator.score;

/** How well one part's life was forecast. What was said after its failure does not count. */
final class LifeScore {
  static final double WARNING_HOURS = 100;

  private final double installedAtHours;
  private final double failsAtHours;
  private int records;
  private int estimates;
  private int covered;
  private int medians;
  private double errorHours;
  private boolean warned;
  private boolean falseAlarm;

  LifeScore(double installedAtHours, double failsAtHours) {
    this.installedAtHours = installedAtHours;
    this.failsAtHours = failsAtHours;
  }

  /** Takes the records in the order in which they were made. */
  void add(Said said) {
    if (said.hours() <= failsAtHours - WARNING_HOURS) {
      warned = said.isWarning();
    }
    double left = failsAtHours - said.installedAt() - said.age();
    if (!(left > 0)) {
      return;
    }
    records++;
    falseAlarm |= said.isAlarm() && left > lifeHours() / 2;
    if (said.isEstimate()) {
      estimates++;
      covered += said.covers(left) ? 1 : 0;
      if (!Double.isNaN(said.p50())) {
        medians++;
        errorHours += Math.abs(said.p50() - left);
      }
    }
  }

  boolean hasFailedBy(double hours) {
    return failsAtHours <= hours;
  }

  /** Whether a warning stood at {@link #WARNING_HOURS} before the failure; a lapsed one is none. */
  boolean wasWarned() {
    return warned;
  }

  boolean hadFalseAlarm() {
    return falseAlarm;
  }

  int records() {
    return records;
  }

  /** NaN if there were no records. */
  double estimatedShare() {
    return (double) estimates / records;
  }

  /** NaN if there were no estimates. */
  double coverage() {
    return (double) covered / estimates;
  }

  /** The mean error of the median, as a share of the life; NaN if there were no medians. */
  double error() {
    return errorHours / medians / lifeHours();
  }

  private double lifeHours() {
    return failsAtHours - installedAtHours;
  }
}
