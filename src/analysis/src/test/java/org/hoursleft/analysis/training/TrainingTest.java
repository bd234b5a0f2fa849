package org.hoursleft.analysis.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.hoursleft.analysis.backtest.Score;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.training.Fleets.Path;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.model.ModelFile;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.wear.Fleet;
import org.hoursleft.prognosis.wear.RatePrior;
import org.hoursleft.prognosis.wear.WearModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The truth is that of the simulation in {@link Fleets}. */
class TrainingTest {
  private static final Recipe TO_ONE = Recipe.direct(1);

  @ParameterizedTest
  @EnumSource(Path.class)
  void intervalsCoverOnNewUnits(Path path) {
    Score score =
        Fleets.score(
            Training.train(Fleets.direct(path, 40, 20, 1), TO_ONE),
            Fleets.direct(path, 150, 20, 2));
    assertEquals(0, score.declined());
    assertEquals(0.8, score.coverage(), 0.07);
  }

  @ParameterizedTest
  @EnumSource(Path.class)
  void sixUnitsWithNineReadingsAreEnough(Path path) {
    double coverage =
        LongStream.range(0, 8)
            .mapToObj(
                seed ->
                    Fleets.score(
                        Training.train(Fleets.direct(path, 6, 130, seed), TO_ONE),
                        Fleets.direct(path, 20, 130, 50 + seed)))
            .mapToDouble(Score::coverage)
            .average()
            .orElseThrow();
    assertEquals(0.81, coverage, 0.1);
  }

  @Test
  void recoversTheProcess() {
    Fleet fleet =
        ((WearModel) Training.train(Fleets.direct(Path.WIENER, 80, 40, 3), TO_ONE)).fleet();
    RatePrior best = fleet.rates().get(0);
    double perThousandHours = 1000 / fleet.scale().typicalLife();
    assertEquals(1, best.shape().parameter());
    assertEquals(Math.exp(0.02), best.rate().mean() * perThousandHours, 0.06);
    assertEquals(0.2, best.rate().sd() * perThousandHours, 0.04);
    assertEquals(0.06, best.diffusionSd() * Math.sqrt(perThousandHours), 0.008);
  }

  @Test
  void unitsThatHaveNotFailedCount() {
    List<History> stopped =
        Fleets.direct(Path.WIENER, 40, 20, 4).stream()
            .map(unit -> mapped(unit, 35, 1, 0, 1))
            .toList();
    Score score =
        Fleets.score(Training.train(stopped, TO_ONE), Fleets.direct(Path.WIENER, 100, 20, 5));
    assertEquals(0.8, score.coverage(), 0.1);
    assertTrue(score.error() < 0.06, "error " + score.error());
  }

  @Test
  void resultsDoNotDependOnUnitsOrDirection() {
    List<History> fleet = Fleets.direct(Path.BATHTUB, 16, 15, 6);
    List<History> other =
        fleet.stream().map(unit -> mapped(unit, unit.size(), 3600, 500, -0.037)).toList();
    Score plain = Fleets.score(Training.train(fleet, TO_ONE), fleet);
    Score scaled = Fleets.score(Training.train(other, Recipe.direct(500 - 0.037)), other);
    assertEquals(plain.trials().size(), scaled.trials().size());
    for (int i = 0; i < plain.trials().size(); i++) {
      double hours = plain.trials().get(i).estimate().p10();
      assertEquals(hours, scaled.trials().get(i).estimate().p10() / 3600, 1e-4 * hours);
    }
  }

  @Test
  void aStoredModelGivesTheSameForecasts() {
    List<History> fleet = Fleets.direct(Path.BATHTUB, 16, 50, 7);
    Model model = Training.train(fleet, TO_ONE);
    Model stored = ModelFile.parse(new ModelFile(model, "", true).toJson(), "m.json").model();
    assertEquals(Fleets.score(model, fleet), Fleets.score(stored, fleet));
  }

  @Test
  void saysWhyThereIsNoModel() {
    List<History> fleet = Fleets.direct(Path.WIENER, 6, 100, 8);
    assertRefused("too few units", fleet.subList(0, 2), TO_ONE);
    assertRefused("the limit -1 is already passed", fleet, Recipe.direct(-1));
    assertRefused(
        "no trend", fleet.stream().map(unit -> mapped(unit, 5, 1, 0.5, 0)).toList(), TO_ONE);
    assertRefused(
        "no trend",
        Fleets.of(
            Path.WIENER,
            6,
            100,
            9,
            List.of("value"),
            (wear, row, traits, random) -> new double[] {random.nextDouble()}),
        TO_ONE);
  }

  static void assertRefused(String cause, List<History> fleet, Recipe recipe) {
    String message = assertThrows(BadInput.class, () -> Training.train(fleet, recipe)).getMessage();
    assertTrue(message.contains(cause), message);
  }

  private static History mapped(
      History unit, int rows, double timeFactor, double shift, double factor) {
    return new History(
        unit.unit(),
        unit.columns(),
        Arrays.stream(unit.times()).limit(rows).map(time -> time * timeFactor).toArray(),
        new double[][] {
          Arrays.stream(unit.column("value"))
              .limit(rows)
              .map(value -> shift + factor * value)
              .toArray()
        });
  }
}
