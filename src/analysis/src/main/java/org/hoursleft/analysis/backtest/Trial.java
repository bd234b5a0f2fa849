package org.hoursleft.analysis.backtest;

/**
 * One forecast of one unit whose life is known.
 *
 * @param percent the readings up to this percent of life were used
 * @param age that of the last reading used
 */
public record Trial(String unit, int percent, double age, double life, Estimate estimate) {
  public double truth() {
    return life - age;
  }

  /** Whether the method gave a median. */
  public boolean given() {
    return Double.isFinite(estimate.p50());
  }

  /** |p50 - truth|. */
  public double miss() {
    return Math.abs(estimate.p50() - truth());
  }

  /** A p90 beyond the horizon bounds nothing. */
  boolean covered() {
    return truth() >= estimate.p10() && !(truth() > estimate.p90());
  }
}
