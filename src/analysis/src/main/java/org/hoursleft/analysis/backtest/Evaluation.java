package org.hoursleft.analysis.backtest;

import java.util.List;
import java.util.Map;

/**
 * All that a backtest found.
 *
 * @param scores the forecaster's first, then that of age alone, then the other baselines
 * @param warnings by method, for the forecaster and for age alone
 * @param notes what the user should know, each without a full stop
 * @since 0.2.0
 */
public record Evaluation(
    List<Score> scores, Map<String, WarningScore> warnings, List<String> notes) {

  /** The score of {@link Backtest#FORECASTER}. */
  public Score forecaster() {
    return scores.get(0);
  }

  /**
   * The one to beat: {@link Backtest#AGE_ALONE}, or its form with censored units if that errs less.
   */
  public Score ageAlone() {
    Score usual = scores.get(1);
    Score last = scores.get(scores.size() - 1);
    return last.method().equals(Backtest.AGE_WITH_CENSORED) && last.error() < usual.error()
        ? last
        : usual;
  }
}
