package org.hoursleft.prognosis.internal;

/**
 * The facts behind one forecast. Wear runs from 0 (new) to 1 (the limit), and is NaN if unknown.
 */
public final class Findings {
  /** Whether a wear of 1 is a limit, and not merely the level at which most parts fail. */
  public boolean hasLimit;

  /** With noise filtered out. */
  public double wear;

  /** By the newest accepted reading of the parameter that has the limit. */
  public double measuredWear;

  /** The chance that the limit has been reached, by all readings. */
  public double chanceWorn;

  void clear() {
    hasLimit = false;
    wear = Double.NaN;
    measuredWear = Double.NaN;
    chanceWorn = 0;
  }
}
