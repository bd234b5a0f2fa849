package org.hoursleft.analysis.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.hoursleft.analysis.backtest.Backtest;
import org.hoursleft.analysis.backtest.Score;
import org.hoursleft.analysis.history.Histories;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.table.TableOptions;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;

/** Simulated turbofans (C-MAPSS FD004). The rival is told the six regimes, which op1 names. */
class TurbofanRegimesTest {
  /** Another split into folds moves either error by about this share. */
  private static final double CHANCE = 0.03;

  @Test
  void learnedRegimesForecastAsWellAsSensorsStandardisedWithinEach() {
    List<History> fleet =
        Histories.readWithOtherNumbers(
            Needs.sharedData("wear/turbofan_regimes.csv"),
            TableOptions.defaults(note -> {}),
            List.of(),
            List.of());
    List<String> conditions = List.of("op1", "op2", "op3");
    List<String> sensors = fleet.get(0).columns().stream().filter(c -> c.startsWith("s")).toList();
    List<History> standardised = fleet;
    for (String sensor : sensors) {
      standardised = standardise(standardised, sensor);
    }
    Score rival = score(standardised, Recipe.of(Limit.FAILURE, sensors, List.of()));
    Score ours = score(fleet, Recipe.of(Limit.FAILURE, sensors, conditions));
    assertTrue(
        ours.error() < (1 + CHANCE) * rival.error(), ours.error() + " against " + rival.error());
    assertEquals(0.81, ours.coverage(), 0.11);
  }

  private static Score score(List<History> fleet, Recipe recipe) {
    return Backtest.crossValidate(fleet, recipe, Backtest.Protocol.USUAL, () -> {}).get(0);
  }

  private static List<History> standardise(List<History> fleet, String sensor) {
    long[] regimes = Arrays.stream(Rows.pooled(fleet, "op1")).mapToLong(Math::round).toArray();
    double[] values = Rows.pooled(fleet, sensor);
    Map<Long, SummaryStatistics> byRegime = new HashMap<>();
    for (int row = 0; row < values.length; row++) {
      byRegime
          .computeIfAbsent(regimes[row], unused -> new SummaryStatistics())
          .addValue(values[row]);
    }
    return fleet.stream()
        .map(
            unit ->
                Rows.mapped(
                    unit,
                    sensor,
                    (row, value) -> {
                      SummaryStatistics regime = byRegime.get(Math.round(unit.column("op1")[row]));
                      return (value - regime.getMean()) / regime.getStandardDeviation();
                    }))
        .toList();
  }
}
