package org.hoursleft.analysis.backtest;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * How one method did. Trials run at every 5 % of life; unless it says otherwise, a figure is the
 * mean over those at 30, 50, 70 and 90 %, the declined ones included.
 */
public record Score(String method, List<Trial> trials) {
  /**
   * What a declined forecast costs, as a sentence for the user.
   *
   * @since 0.2.0
   */
  public static final String DECLINED_RULE =
      "A forecast that gave no number is scored with the error of age alone, or of a whole life if"
          + " that has no number either, and as outside its range.";

  private static final List<Integer> SCORED_PERCENTS = List.of(30, 50, 70, 90);
  private static final double ALPHA = 0.2;
  private static final double HORIZON_BAND = 0.1;

  public long forecasts() {
    return scored().stream().filter(Trial::given).count();
  }

  /** The scored trials in which the method gave no median. */
  public long declined() {
    return scored().size() - forecasts();
  }

  /** The mean of {@link Trial#error}. */
  public double error() {
    return mean(Trial::error);
  }

  /** The share of truths from p10 to p90; 0.8 is ideal. A declined forecast covers nothing. */
  public double coverage() {
    return mean(trial -> trial.covered() ? 1 : 0);
  }

  /** (p90 - p10) / life, where both are given. */
  public double width() {
    return mean(trial -> (trial.estimate().p90() - trial.estimate().p10()) / trial.life());
  }

  /** The share of medians within 20 % of the true residual life. */
  public double alphaLambda() {
    return mean(trial -> trial.miss() <= ALPHA * trial.truth() ? 1 : 0);
  }

  /** The share of life that is left once every later median misses by under 10 % of life. */
  public double prognosticHorizon() {
    Map<String, List<Trial>> units = trials.stream().collect(Collectors.groupingBy(Trial::unit));
    return units.values().stream().mapToDouble(Score::horizonOf).average().orElse(Double.NaN);
  }

  /** Over all trials, with truth and median both capped; no median counts as the cap. */
  public double cappedRmse(double cap) {
    return Math.sqrt(
        trials.stream()
            .mapToDouble(
                t ->
                    (t.given() ? Math.min(cap, t.estimate().p50()) : cap)
                        - Math.min(cap, t.truth()))
            .map(miss -> miss * miss)
            .average()
            .orElse(Double.NaN));
  }

  private static double horizonOf(List<Trial> unit) {
    double horizon = 0;
    for (int i = unit.size() - 1;
        i >= 0 && unit.get(i).miss() <= HORIZON_BAND * unit.get(i).life();
        i--) {
      horizon = unit.get(i).truth() / unit.get(i).life();
    }
    return horizon;
  }

  private List<Trial> scored() {
    return trials.stream().filter(trial -> SCORED_PERCENTS.contains(trial.percent())).toList();
  }

  private double mean(ToDoubleFunction<Trial> figure) {
    return scored().stream()
        .mapToDouble(figure)
        .filter(Double::isFinite)
        .average()
        .orElse(Double.NaN);
  }
}
