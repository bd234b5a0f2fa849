package org.hoursleft.agent.sensor;

import org.hoursleft.prognosis.StateVisitor;

/**
 * Tells a frozen sensor from a coarse one. Both repeat a value, so the measure is the sensor's own
 * past: a noisy one is missed within hours, and one that has long plateaus may keep them.
 */
final class StuckWatch {
  private static final double LIVELY_LIMIT_HOURS = 2;
  private static final double QUIET_LIMIT_HOURS = 100;
  private static final double TIMES_LONGEST_RUN = 8;
  private static final double MIN_REPEATS = 12;
  private static final double LIVELY_CHANGES = 20;

  private final double configuredHours;
  private double value = Double.NaN;
  private double runStartHours;
  private double runHours;
  private double repeats;
  private double longestRunHours;
  private double smallestChange = Double.POSITIVE_INFINITY;
  private double lastChange;
  private double changes;
  private double largeChanges;
  private boolean reverses;

  StuckWatch(double configuredHours) {
    this.configuredHours = configuredHours;
  }

  /** Takes a reading made while the engine runs. Returns whether the sensor is stuck. */
  boolean see(double reading, double watchedHours, boolean mustMove) {
    if (reading == value) {
      repeats++;
      runHours = watchedHours - runStartHours;
      return isStuck(mustMove);
    }
    if (!Double.isNaN(value)) {
      double change = reading - value;
      // A plateau that ends by one count was real, unless the sensor is one that never has any.
      boolean steppedOn = Math.abs(change) <= 1.5 * smallestChange && 2 * largeChanges < changes;
      if (!isStuck(mustMove) || steppedOn) {
        longestRunHours = Math.max(longestRunHours, runHours);
      }
      smallestChange = Math.min(smallestChange, Math.abs(change));
      largeChanges += Math.abs(change) > 2.5 * smallestChange ? 1 : 0;
      reverses |= change * lastChange < 0;
      lastChange = change;
      changes++;
    }
    value = reading;
    runStartHours = watchedHours;
    runHours = 0;
    repeats = 0;
    return false;
  }

  /** Hours without a good reading are no plateau, even if the same value comes before and after. */
  void skip(double hours) {
    runStartHours += hours;
  }

  /** The sensor's apparent resolution; infinite if it has never changed. */
  double smallestChange() {
    return smallestChange;
  }

  private boolean isStuck(boolean mustMove) {
    if (!Double.isNaN(configuredHours)) {
      return configuredHours > 0 && runHours >= configuredHours && repeats >= 2;
    }
    // Flicker between two counts is no sign of life: it stops when the value lies between them.
    boolean lively = changes >= LIVELY_CHANGES && (largeChanges >= LIVELY_CHANGES / 2 || !reverses);
    double limit = lively ? LIVELY_LIMIT_HOURS : QUIET_LIMIT_HOURS;
    return (lively || mustMove)
        && repeats >= (lively ? MIN_REPEATS : 2 * MIN_REPEATS)
        && runHours >= Math.max(limit, TIMES_LONGEST_RUN * longestRunHours);
  }

  void visitState(StateVisitor visitor) {
    value = visitor.visit(value);
    runStartHours = visitor.visit(runStartHours);
    runHours = visitor.visit(runHours);
    repeats = visitor.visit(repeats);
    longestRunHours = visitor.visit(longestRunHours);
    smallestChange = visitor.visit(smallestChange);
    lastChange = visitor.visit(lastChange);
    changes = visitor.visit(changes);
    largeChanges = visitor.visit(largeChanges);
    reverses = visitor.visitFlag(reverses);
  }
}
