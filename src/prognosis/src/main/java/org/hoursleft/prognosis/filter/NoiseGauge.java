package org.hoursleft.prognosis.filter;

import org.hoursleft.prognosis.StateVisitor;

/**
 * The variance of reading noise, from how far each reading lies off the line between its
 * neighbours. It needs no model of the trend, forgets slowly and limits the pull of an outlier.
 */
public final class NoiseGauge {
  /** A variance from fewer differences than this is too rough to judge a reading by. */
  static final int TRUSTED_SAMPLES = 5;

  /** Enough differences to know the standard deviation to about a tenth. */
  private static final int MEMORY = 60;

  /** A difference counts as at most four standard deviations. */
  private static final double MAX_PULL = 16;

  private double olderAge;
  private double olderLevel;
  private double lastAge;
  private double lastLevel;
  private int readings;
  private double variance;

  public void add(double age, double level) {
    if (readings >= 2) {
      double share = age > olderAge ? (lastAge - olderAge) / (age - olderAge) : 0.5;
      double off = lastLevel - olderLevel - share * (level - olderLevel);
      double sample = off * off / (1 + share * share + (1 - share) * (1 - share));
      if (samples() >= TRUSTED_SAMPLES && variance > 0) {
        sample = Math.min(sample, MAX_PULL * variance);
      }
      variance += (sample - variance) / (samples() + 1);
    }
    olderAge = lastAge;
    olderLevel = lastLevel;
    lastAge = age;
    lastLevel = level;
    readings = Math.min(readings + 1, MEMORY + 2);
  }

  public double variance() {
    return variance;
  }

  /** How many differences stand behind {@link #variance()}. */
  public int samples() {
    return Math.max(0, readings - 2);
  }

  public void clear() {
    olderAge = 0;
    olderLevel = 0;
    lastAge = 0;
    lastLevel = 0;
    readings = 0;
    variance = 0;
  }

  public void visitState(StateVisitor visitor) {
    olderAge = visitor.visit(olderAge);
    olderLevel = visitor.visit(olderLevel);
    lastAge = visitor.visit(lastAge);
    lastLevel = visitor.visit(lastLevel);
    readings = visitor.visitInt(readings);
    variance = visitor.visit(variance);
  }

  double lastAge() {
    return lastAge;
  }

  double lastLevel() {
    return lastLevel;
  }

  void shiftLevels(double shift) {
    olderLevel += shift;
    lastLevel += shift;
  }
}
