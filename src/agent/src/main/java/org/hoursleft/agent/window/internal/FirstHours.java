package org.hoursleft.agent.window.internal;

import java.util.Arrays;
import org.hoursleft.prognosis.StateVisitor;

/** The work from which a curve is first learned: whether there is enough, and what it was like. */
final class FirstHours {
  /** Far longer than an engine takes to warm up, while its temperature only follows the clock. */
  static final double ENOUGH_HOURS = 3;

  /** A machine that seldom meets its conditions does not wait for longer than this. */
  private static final double LONGEST_WAIT_HOURS = 10;

  /** Fewer than this cannot show a slope. */
  private static final int LEAST_STINTS = 20;

  private static final int KEPT_STINTS = 64;

  /** Conditions that fill less than this share of the work do not count as reached. */
  private static final double RARE_SHARE = 0.1;

  private final double[][] conditions;
  private int stints;
  private double sampledHours;
  private double startHours = Double.NaN;
  private boolean enough;

  FirstHours(int conditionCount) {
    conditions = new double[conditionCount][KEPT_STINTS];
  }

  boolean areEnough() {
    return enough;
  }

  /** Takes the mean conditions of one stint. */
  void add(double[] means, double stintHours, double nowHours) {
    if (enough) {
      return;
    }
    startHours = stints == 0 ? nowHours : startHours;
    for (int k = 0; k < conditions.length && stints < KEPT_STINTS; k++) {
      conditions[k][stints] = means[k];
    }
    stints = Math.min(stints + 1, KEPT_STINTS);
    sampledHours += stintHours;
    double waited = nowHours - startHours;
    enough =
        stints >= LEAST_STINTS
            && (Math.min(sampledHours, waited) >= ENOUGH_HOURS || waited >= LONGEST_WAIT_HOURS);
  }

  /** The value nearest to the one wanted at which the machine really worked. */
  double nearestReached(int condition, double wanted) {
    int rare = (int) (RARE_SHARE * stints);
    double[] values = conditions[condition];
    return Segments.clamp(wanted, ranked(values, rare), ranked(values, stints - 1 - rare));
  }

  /** The value that has this many before it in rising order. Sorting could allocate. */
  private double ranked(double[] values, int rank) {
    double found = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < stints; i++) {
      int smaller = 0;
      for (int j = 0; j < stints; j++) {
        smaller += values[j] < values[i] ? 1 : 0;
      }
      found = smaller <= rank ? Math.max(found, values[i]) : found;
    }
    return found;
  }

  void visitState(StateVisitor visitor) {
    Arrays.stream(conditions).forEach(visitor::visitAll);
    stints = visitor.visitInt(stints);
    sampledHours = visitor.visit(sampledHours);
    startHours = visitor.visit(startHours);
    enough = visitor.visitFlag(enough);
  }
}
