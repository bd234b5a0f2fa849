package org.hoursleft.prognosis.wear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What training has learned of how one parameter wears across a fleet. */
public final class Fleet {
  /** Forecasts reach this many typical lives ahead. */
  public static final double HORIZON_LIVES = 20;

  private static final int MAX_RATES = 32;

  private final Scale scale;
  private final List<RatePrior> rates;
  private final @Nullable LifePrior life;
  private final Curve slowest;
  private final double endSd;
  private final Calibration calibration;
  private final @Nullable Spread logBaseline;

  /**
   * @param life null if too few units came near the limit
   * @param slowest the least wear that any unit had gained by each age
   * @param endSd the scatter of the level at which units fail; 0 for a fixed limit
   */
  public Fleet(
      Scale scale,
      List<RatePrior> rates,
      @Nullable LifePrior life,
      Curve slowest,
      double endSd,
      Calibration calibration) {
    this(scale, rates, life, slowest, endSd, calibration, null);
  }

  private Fleet(
      Scale scale,
      List<RatePrior> rates,
      @Nullable LifePrior life,
      Curve slowest,
      double endSd,
      Calibration calibration,
      @Nullable Spread logBaseline) {
    this.logBaseline = logBaseline;
    Require.that(!rates.isEmpty() && rates.size() <= MAX_RATES, "rates must have 1 to 32 entries");
    this.scale = scale;
    this.rates = Collections.unmodifiableList(new ArrayList<>(rates));
    this.life = life;
    this.slowest = slowest;
    this.endSd = Require.notNegative(endSd, "end_sd");
    this.calibration = calibration;
  }

  public Fleet with(Calibration other) {
    return new Fleet(scale, rates, life, slowest, endSd, other, logBaseline);
  }

  /**
   * The same fleet, with the spread of its new units' baselines.
   *
   * @since 0.2.0
   */
  public Fleet withLogBaseline(Spread spread) {
    return new Fleet(scale, rates, life, slowest, endSd, calibration, spread);
  }

  /**
   * Of the natural logarithm of new units' baselines; null unless the limit is a share of them.
   *
   * @since 0.2.0
   */
  public @Nullable Spread logBaseline() {
    return logBaseline;
  }

  public Scale scale() {
    return scale;
  }

  public List<RatePrior> rates() {
    return rates;
  }

  public @Nullable LifePrior life() {
    return life;
  }

  public Curve slowest() {
    return slowest;
  }

  public double endSd() {
    return endSd;
  }

  double endVariance() {
    return endSd * endSd;
  }

  public Calibration calibration() {
    return calibration;
  }
}
