package org.hoursleft.analysis.backtest;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.hoursleft.analysis.history.Histories;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.table.TableOptions;
import org.hoursleft.analysis.training.Recipe;
import org.hoursleft.prognosis.wear.Limit;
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
