package org.hoursleft.analysis.backtest;

import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.hoursleft.analysis.history.History;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.wear.Limit;

/**
 * When a backtest takes a warning to be in time, and when to be false.
 *
 * @since 0.2.0
 */
public record WarningRules(Horizons horizons) {
  /** Histories count in any unit of time, so the horizons are shares of the median life. */
  private static final double PLAN_SHARE = 0.1;

  /** A fifth of the plan horizon, as in {@link Horizons#DEFAULT}. */
  private static final double URGENT_SHARE = 0.02;

  /** A sound warning comes early, since it follows p10. This many plan horizons allow for that. */
  private static final int FALSE_AFTER_HORIZONS = 3;

  /** Horizons of 10 and 2 % of the median life of the units that failed, to two digits. */
  public static WarningRules suitedTo(List<History> histories, List<Limit> limits) {
    double[] lives =
        histories.stream()
            .mapToDouble(history -> Lives.of(history, limits))
            .filter(Double::isFinite)
            .toArray();
    double life = lives.length == 0 ? 0 : new Median().evaluate(lives);
    return new WarningRules(
        new Horizons(Digits.round(PLAN_SHARE * life, 2), Digits.round(URGENT_SHARE * life, 2)));
  }

  /** A warning is in time if it stands from this long before the failure. */
  public double inTimeHours() {
    return horizons.urgentHours();
  }

  /** A warning is false if the unit then works for longer than this. */
  public double falseAfterHours() {
    return FALSE_AFTER_HORIZONS * horizons.planHours();
  }

  /** The rules as sentences for the user. */
  public String describe() {
    return String.format(
        "A warning is the state plan, urgent or worn, after any reading. The horizons are %s for"
            + " plan and %s for urgent, in the histories' unit of time. A warning is in time if it"
            + " stands without a break from at least %s before the failure. It is false if the"
            + " unit then worked for more than %s; units that did not fail count too, if they"
            + " were watched for that long.",
        Digits.text(horizons.planHours()),
        Digits.text(horizons.urgentHours()),
        Digits.text(inTimeHours()),
        Digits.text(falseAfterHours()));
  }
}
