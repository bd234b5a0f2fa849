package org.hoursleft.analysis.backtest;

/**
 * One forecast of one unit whose life is known.
 *
 * @param percent the readings up to this percent of life were used
 * @param age that of the last reading used
 * @param byAgeAlone the median of age alone, which stands in for a declined forecast; NaN if there
 *     is none
 */
public record Trial(
    String unit, int percent, double age, double life, Estimate estimate, double byAgeAlone) {
  /** With no median of age alone. */
  public Trial(String unit, int percent, double age, double life, Estimate estimate) {
    this(unit, percent, age, life, estimate, Double.NaN);
  }

  /**
   * The same case, as another method forecast it.
   *
   * @since 0.2.0
   */
  public Trial with(Estimate other) {
    return new Trial(unit, percent, age, life, other, byAgeAlone);
  }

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

  /**
   * The miss as a share of life. A declined forecast leaves its user with age alone, and so has the
   * error of that; if that declines too, the error is a whole life.
   *
   * @since 0.2.0
   */
  public double error() {
    if (given()) {
      return miss() / life;
    }
    return Double.isFinite(byAgeAlone) ? Math.abs(byAgeAlone - truth()) / life : 1;
  }

  /** A p90 beyond the horizon bounds nothing. */
  boolean covered() {
    return given() && truth() >= estimate.p10() && !(truth() > estimate.p90());
  }
}
