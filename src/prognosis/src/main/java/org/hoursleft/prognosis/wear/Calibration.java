package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.internal.Scores;

/** How the two families are blended into one forecast. Training sets it by cross-validation. */
public final class Calibration {
  /** The rate bank as it is. */
  public static final Calibration NONE = new Calibration(0, 1, 1);

  private final double gridWeight;
  private final double widening;
  private final double onsetSlack;

  /**
   * @param gridWeight the share of the life grid, from 0 to 1
   * @param widening stretches the distribution about its median, on a log scale
   * @param onsetSlack once wear accelerates, the forecast is at most this many times what the
   *     part's own new trend gives; above 1 for fleets whose wear slows down again
   */
  public Calibration(double gridWeight, double widening, double onsetSlack) {
    Require.that(gridWeight >= 0 && gridWeight <= 1, "grid_weight must be from 0 to 1");
    this.gridWeight = gridWeight;
    this.widening = Require.positive(widening, "widening");
    this.onsetSlack = Require.positive(onsetSlack, "onset_slack");
  }

  public double gridWeight() {
    return gridWeight;
  }

  public double widening() {
    return widening;
  }

  public double onsetSlack() {
    return onsetSlack;
  }

  /**
   * Averages the log quantiles of the two, and widens the result by their disagreement.
   *
   * @param trust from 0 to 1, scales the weight of the grid
   */
  public void blend(Remaining bank, Remaining grid, double trust, double horizon, Remaining into) {
    double weight = gridWeight * trust;
    double median = average(bank, grid, 50, weight, horizon);
    double gap = logOf(bank.p50(), horizon) - logOf(grid.p50(), horizon);
    double disagreement = weight * (1 - weight) * gap * gap;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double average = average(bank, grid, knot, weight, horizon);
      double own = average - median;
      double score = Scores.at(knot);
      double distance = widening * Math.sqrt(own * own + disagreement * score * score);
      double hours = Math.exp(median + Math.copySign(distance, score));
      boolean beyond = Double.isNaN(bank.at(knot)) && (weight == 0 || Double.isNaN(grid.at(knot)));
      into.set(knot, beyond || hours >= horizon ? Double.NaN : hours);
    }
  }

  private static double average(
      Remaining bank, Remaining grid, int knot, double weight, double horizon) {
    double first = weight == 1 ? 0 : logOf(bank.at(knot), horizon);
    return (1 - weight) * first + (weight == 0 ? 0 : weight * logOf(grid.at(knot), horizon));
  }

  private static double logOf(double hours, double horizon) {
    return Math.log(Double.isNaN(hours) ? horizon : Math.max(hours, 1e-9 * horizon));
  }
}
