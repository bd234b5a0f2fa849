package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.internal.StartLevel;

/**
 * The scale of a limit that is a share of the unit's own baseline. On it a unit's first reading is
 * 0 and each fall or rise by that share adds 1, so the unit's healthy level drops out.
 *
 * @since 0.2.0
 */
public final class OwnBaseline {
  /** A pressure of 0 has no logarithm; it counts as this many times the way to the limit. */
  private static final double MOST_WEAR = 10;

  private final double logShare;
  private double first = Double.NaN;

  OwnBaseline(Limit limit) {
    logShare = Math.log(limit.baselineShare());
  }

  /** The baseline that a forecaster takes from these readings; NaN if none is above 0. */
  public static double of(Limit limit, double[] ages, double[] values) {
    OwnBaseline scale = new OwnBaseline(limit);
    StartLevel start = new StartLevel();
    for (int i = 0; i < ages.length; i++) {
      double wear = scale.take(values[i]);
      if (!Double.isNaN(wear)) {
        start.add(ages[i], wear);
      }
    }
    return scale.valueOf(start.level(1, 1));
  }

  /** The wear at this value, from 0 at the baseline to 1 at the limit's share of it; or NaN. */
  public static double wear(Limit limit, double baseline, double value) {
    return wear(Math.log(limit.baselineShare()), baseline, value);
  }

  private static double wear(double logShare, double baseline, double value) {
    double wear = Math.log(Math.max(0, value) / baseline) / logShare;
    return wear == Double.NEGATIVE_INFINITY ? Double.NaN : Math.min(MOST_WEAR, wear);
  }

  /** As {@link #wearOf}, for a reading; the first that is above 0 fixes the scale. */
  double take(double value) {
    first = Double.isNaN(first) && value > 0 ? value : first;
    return wearOf(value);
  }

  double wearOf(double value) {
    return wear(logShare, first, value);
  }

  double valueOf(double wear) {
    return first * Math.exp(wear * logShare);
  }

  /** The wear by which a spread of the parameter's logarithm moves it. */
  double spreadOf(double logSd) {
    return Math.abs(logSd / logShare);
  }

  void reset() {
    first = Double.NaN;
  }

  void visitState(StateVisitor visitor) {
    first = visitor.visit(first);
  }
}
