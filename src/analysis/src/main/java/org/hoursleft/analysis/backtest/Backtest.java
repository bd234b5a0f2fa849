package org.hoursleft.analysis.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.training.Recipe;
import org.hoursleft.analysis.training.Training;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.Link;
import org.hoursleft.prognosis.wear.LinkReader;
import org.hoursleft.prognosis.wear.WearModel;

/** Forecasts each unit that reached its limit from part of its readings, and scores the result. */
public final class Backtest {
  /** The method that is scored first. */
  public static final String FORECASTER = "hoursleft";

  public static final String AGE_ALONE = "age alone";
  public static final String STRAIGHT_LINE = "straight line";
  public static final String PRINTED_STANDARD = "printed standard";

  /**
   * How units are split and cut.
   *
   * @param folds unit i, in order of first appearance, is in fold i mod this
   * @param leastReadings a trial needs this many rows
   * @param withInspections whether a model with indirect parameters sees the unit's inspections
   */
  public record Protocol(int folds, int leastReadings, boolean withInspections) {
    public static final Protocol USUAL = new Protocol(3, 2, false);
  }

  private final List<Limit> limits;
  private final Protocol protocol;
  private final Map<String, List<Trial>> trials = new LinkedHashMap<>();

  private Backtest(List<Limit> limits, Protocol protocol) {
    this.limits = limits;
    this.protocol = protocol;
  }

  /**
   * Trains on all folds but one and forecasts that one, in turn. The step is called {@link #steps}
   * times, or nearly.
   */
  public static List<Score> crossValidate(
      List<History> histories, Recipe recipe, Protocol protocol, Runnable step) {
    int folds = Math.min(protocol.folds(), histories.size());
    if (folds < 2
        || histories.size() - (histories.size() + folds - 1) / folds < Training.LEAST_UNITS) {
      throw new BadInput(
          "too few units: each fold must leave "
              + Training.LEAST_UNITS
              + " to train on, and "
              + histories.size()
              + " units in "
              + protocol.folds()
              + " folds do not");
    }
    Backtest backtest = new Backtest(recipe.limits(), protocol);
    for (int fold = 0; fold < folds; fold++) {
      List<History> known = new ArrayList<>();
      List<History> unseen = new ArrayList<>();
      for (int i = 0; i < histories.size(); i++) {
        (i % folds == fold ? unseen : known).add(histories.get(i));
      }
      backtest.run(Training.train(known, recipe, note -> {}, step), known, unseen);
    }
    return backtest.scores();
  }

  public static int steps(int units, Recipe recipe, Protocol protocol) {
    return protocol.folds() * Training.steps(units - units / protocol.folds(), recipe);
  }

  /** Scores a model as it is. Age alone is left out, since there are no training units. */
  public static List<Score> score(
      Model model, List<History> histories, List<Limit> limits, Protocol protocol) {
    Backtest backtest = new Backtest(limits, protocol);
    backtest.run(model, List.of(), histories);
    return backtest.scores();
  }

  private List<Score> scores() {
    if (trials.isEmpty()) {
      throw new BadInput(
          "no unit reaches the limit with "
              + protocol.leastReadings()
              + " readings before it, so no forecast can be checked; try a nearer limit");
    }
    return trials.entrySet().stream()
        .map(entry -> new Score(entry.getKey(), entry.getValue()))
        .toList();
  }

  private void run(Model model, List<History> known, List<History> unseen) {
    double[] lives =
        known.stream()
            .mapToDouble(history -> Lives.of(history, limits))
            .filter(Double::isFinite)
            .toArray();
    HistoryFeed feed = HistoryFeed.forNumbers(model, protocol.withInspections());
    Forecast forecast = new Forecast();
    for (History history : unseen) {
      double life = Lives.of(history, limits);
      double[] times = history.times();
      double[] levels = levelsOf(model, history);
      feed.begin(history);
      int rows = 0;
      for (int percent = 5; percent < 100; percent += 5) {
        while (rows < times.length && times[rows] <= percent / 100.0 * life) {
          rows++;
        }
        if (rows >= protocol.leastReadings()) {
          feed.forecastAfter(rows, forecast);

          Trial trial =
              new Trial(
                  history.unit(),
                  percent,
                  times[rows - 1],
                  life,
                  Estimate.of(forecast.remaining()));
          add(FORECASTER, trial, trial.estimate());
          if (!known.isEmpty()) {
            add(AGE_ALONE, trial, Baselines.ageAlone(lives, trial.age()));
          }
          addTrends(trial, history, Arrays.copyOf(levels, rows));
        }
      }
    }
  }

  /** The baselines that follow one level; a part with several limits has none. */
  private void addTrends(Trial trial, History history, double[] allLevels) {
    double[] allTimes = history.times();
    if (limits.size() == 1) {
      int[] rows =
          IntStream.range(0, allLevels.length)
              .filter(row -> !Double.isNaN(allLevels[row]))
              .toArray();
      double[] times = Arrays.stream(rows).mapToDouble(row -> allTimes[row]).toArray();
      double[] levels = Arrays.stream(rows).mapToDouble(row -> allLevels[row]).toArray();
      double limit = Lives.fixedFor(history, limits.get(0)).level();
      add(STRAIGHT_LINE, trial, Baselines.straightLine(times, levels, limit, trial.age()));
      add(PRINTED_STANDARD, trial, Baselines.printedStandard(times, levels, limit, trial.age()));
    }
  }

  /**
   * The baselines see what the forecaster sees: the parameter, or its estimate through the link.
   */
  private double[] levelsOf(Model model, History history) {
    Link link = model instanceof WearModel wear ? wear.link() : null;
    if (link == null) {
      return history.column(limits.get(0).name());
    }
    LinkReader reader = new LinkReader(link);
    List<double[]> columns = link.columns().stream().map(history::column).toList();
    return IntStream.range(0, history.size())
        .mapToDouble(
            row -> reader.read(columns.stream().mapToDouble(column -> column[row]).toArray(), 0))
        .toArray();
  }

  private void add(String method, Trial trial, Estimate estimate) {
    trials
        .computeIfAbsent(method, unused -> new ArrayList<>())
        .add(new Trial(trial.unit(), trial.percent(), trial.age(), trial.life(), estimate));
  }
}
