package org.hoursleft.analysis.backtest;

/**
 * How a unit's record ends.
 *
 * @param age its life if it failed, or else the last age at which it is known to have worked; NaN
 *     if neither is known
 */
record Ending(double age, boolean failed) {
  boolean isKnown() {
    return age > 0;
  }
}
