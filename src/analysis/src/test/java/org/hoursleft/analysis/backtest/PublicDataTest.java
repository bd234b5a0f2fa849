package org.hoursleft.analysis.backtest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hoursleft.analysis.history.Histories;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.table.TableOptions;
import org.hoursleft.analysis.training.Recipe;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.PartState;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.WearModel;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bounds, and the errors of age alone, were computed apart from this code. */
class PublicDataTest {
  private static final TableOptions OPTIONS = TableOptions.defaults(note -> {});

  @ParameterizedTest
  @CsvSource({
    "gaas_laser, 6, 0.075, 0.181",
    "virkler_crack, 49.8, 0.028, 0.049",
    "dust_filter, 500, 0.065, 0.080"
  })
  void reachesTheTargetsWithDefaults(String name, double limit, double error, double byAgeAlone) {
    List<History> fleet =
        Histories.read(
            Needs.sharedData("wear/" + name + ".csv"), OPTIONS, List.of("value"), List.of());
    List<Score> scores =
        Backtest.crossValidate(fleet, Recipe.direct(limit), Backtest.Protocol.USUAL, () -> {});
    Score ours = scores.get(0);
    assertEquals(0, ours.declined());
    assertTrue(ours.error() <= error, "error " + ours.error());
    assertEquals(0.81, ours.coverage(), 0.11);
    assertEquals(byAgeAlone, scores.get(1).error(), 0.002);
  }

  @ParameterizedTest
  @CsvSource({
    "cutter_flutes, 150, 3, 0.083",
    "calce_cells, 0.77, 4, 0.174",
    "led_light, 0.7, 3, 0.461"
  })
  void ageAloneStandsBesideAGivenModel(String name, double limit, int folds, double error) {
    Path file = Needs.sharedData("wear/" + name + ".csv");
    List<Score> scores =
        Backtest.score(
            WearModel.withoutFleet(limit),
            Histories.read(file, OPTIONS, List.of("value"), List.of()),
            Recipe.direct(limit).limits(),
            new Backtest.Protocol(folds, 2, false));
    assertEquals(error, scores.get(1).error(), 0.002);
  }

  /**
   * The sets count in cycles or seconds, so the horizons are those of a part that lasts 4,000 h.
   */
  @Test
  void withNoModelLateForecastsWarnAndEarlyOnesAreNotUrgent() {
    Map<String, Double> limits =
        Map.of(
            "gaas_laser",
            6.0,
            "virkler_crack",
            49.8,
            "dust_filter",
            500.0,
            "cutter_flutes",
            150.0,
            "calce_cells",
            0.77,
            "led_light",
            0.7,
            "nasa_milling",
            0.45);
    List<PartState> late = new ArrayList<>();
    List<PartState> early = new ArrayList<>();
    Forecast forecast = new Forecast();
    limits.forEach(
        (name, limit) -> {
          HistoryFeed feed = new HistoryFeed(WearModel.withoutFleet(limit), true);
          Path file = Needs.sharedData("wear/" + name + ".csv");
          for (History unit : Histories.read(file, OPTIONS, List.of("value"), List.of())) {
            double life = Lives.of(unit, Recipe.direct(limit).limits());
            feed.begin(unit);
            for (int row = 0; row < unit.size() && unit.times()[row] < life; row++) {
              feed.forecastAfter(row + 1, forecast);
              double share = unit.times()[row] / life;
              if (share <= 0.5 || share >= 0.95) {
                (share <= 0.5 ? early : late)
                    .add(forecast.state(new Horizons(life / 16, life / 80)));
              }
            }
          }
        });
    assertTrue(shareFrom(PartState.PLAN, late) >= 0.9, "late " + shareFrom(PartState.PLAN, late));
    assertTrue(shareFrom(PartState.URGENT, early) <= 0.02);
  }

  private static double shareFrom(PartState least, List<PartState> states) {
    return states.stream().filter(state -> state.compareTo(least) >= 0).count()
        / (double) states.size();
  }

  /** The bound for IMS is the error of its failed units' lives as a lognormal. */
  @ParameterizedTest
  @CsvSource({
    "femto_bearings, NaN, 0.9, 0.7",
    "ims_bearings, NaN, 0.87, 0.6",
    "cutter_flutes, 150, 0.14, 0.7",
    "led_light, 0.7, 0.127, 0.7"
  })
  void forecastsWearOfOtherShapes(String name, double limit, double error, double coverage) {
    List<History> fleet =
        Histories.read(
            Needs.sharedData("wear/" + name + ".csv"),
            OPTIONS,
            List.of("value"),
            List.of(History.FAILED));
    Recipe recipe =
        Double.isNaN(limit)
            ? Recipe.of(Limit.FAILURE, List.of("value"), List.of())
            : Recipe.direct(limit);
    Score ours = Backtest.crossValidate(fleet, recipe, Backtest.Protocol.USUAL, () -> {}).get(0);
    assertEquals(0, ours.declined());
    assertTrue(
        ours.error() <= error && ours.coverage() >= coverage,
        ours.error() + ", " + ours.coverage());
  }

  @Test
  void forecastsTurbofansFromTheirSensors() {
    List<History> fleet =
        Histories.readWithOtherNumbers(
            Needs.sharedData("wear/turbofan.csv"), OPTIONS, List.of(), List.of());
    Recipe recipe = Recipe.of(Limit.FAILURE, fleet.get(0).columns(), List.of());
    Score ours = Backtest.crossValidate(fleet, recipe, Backtest.Protocol.USUAL, () -> {}).get(0);
    assertTrue(ours.cappedRmse(125) <= 11.5, "RMSE " + ours.cappedRmse(125));
    assertEquals(0.81, ours.coverage(), 0.11);
  }
}
