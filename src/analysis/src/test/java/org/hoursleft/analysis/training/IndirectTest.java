package org.hoursleft.analysis.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.hoursleft.analysis.backtest.Backtest;
import org.hoursleft.analysis.backtest.Score;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.training.Fleets.Path;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.wear.Compensation;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.Link;
import org.hoursleft.prognosis.wear.LinkReader;
import org.hoursleft.prognosis.wear.WearModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The truth is that of the simulation in {@link Fleets}. */
class IndirectTest {
  private static final Limit ONE = new Limit("value", 1, Direction.TOWARDS_LIMIT);
  private static final Recipe FROM_BOTH = Recipe.of(ONE, List.of("a", "b"), List.of());

  /** Two correlated sensors, with an offset and a gain of each unit's own. */
  private static List<History> fleet(
      int units,
      long seed,
      int inspectEvery,
      double offsetSd,
      double gainSd,
      DoubleUnaryOperator bend) {
    return Fleets.of(
        Path.WIENER,
        units,
        10,
        seed,
        List.of("value", "a", "b"),
        (wear, row, traits, random) -> {
          double seen = bend.applyAsDouble(wear * (1 + gainSd * traits[1]) + offsetSd * traits[0]);
          double shared = 0.02 * random.nextGaussian();
          return new double[] {
            (row + 1) % inspectEvery == 0 ? wear + 0.003 * random.nextGaussian() : Double.NaN,
            20 + 40 * (seen + shared + 0.02 * random.nextGaussian()),
            3 - 2 * (seen + shared + 0.03 * random.nextGaussian())
          };
        });
  }

  @ParameterizedTest
  @CsvSource({"0.08, 0, 30", "0, 0.1, 30", "0.05, 0.1, 30", "0.05, 0.1, 70"})
  void linkErrorIsInTheInterval(double offsetSd, double gainSd, int inspectEvery) {
    Model model = Training.train(fleet(60, 1, inspectEvery, offsetSd, gainSd, x -> x), FROM_BOTH);
    Score score = Fleets.score(model, fleet(150, 2, 1, offsetSd, gainSd, x -> x));
    assertEquals(0.81, score.coverage(), 0.09);
    assertTrue(score.error() < 0.11, "error " + score.error());
  }

  /** Taken for a reading when new, the first one would hide the wear that came before it. */
  @Test
  void aUnitFirstSeenLateIsNotTakenForNew() {
    Model model = Training.train(fleet(40, 13, 20, 0.08, 0, x -> x), FROM_BOTH);
    List<History> late =
        fleet(100, 14, 1, 0.08, 0, x -> x).stream()
            .map(unit -> Rows.mapped(unit, "a", (row, value) -> row < 15 ? Double.NaN : value))
            .toList();
    assertEquals(0.82, Fleets.score(model, late).coverage(), 0.1);
  }

  @Test
  void inspectionsTightenTheForecast() {
    Model model = Training.train(fleet(40, 3, 30, 0.05, 0.15, x -> x), FROM_BOTH);
    List<History> unseen = fleet(60, 4, 1, 0.05, 0.15, x -> x);
    Score inspected =
        Backtest.score(model, unseen, List.of(ONE), new Backtest.Protocol(3, 2, true)).get(0);
    assertTrue(inspected.width() < 0.6 * Fleets.score(model, unseen).width());
    assertEquals(0.8, inspected.coverage(), 0.1);
  }

  @Test
  void findsAMonotoneLinkOfUnknownForm() {
    DoubleUnaryOperator bend = x -> x + 0.12 * Math.sin(6 * x);
    WearModel model = (WearModel) Training.train(fleet(30, 5, 7, 0.01, 0, bend), FROM_BOTH);
    assertNotNull(model.link().outer());
    for (double wear = 0.1; wear < 1; wear += 0.2) {
      double seen = bend.applyAsDouble(wear);
      assertEquals(
          wear,
          new LinkReader(model.link()).read(new double[] {20 + 40 * seen, 3 - 2 * seen}, 0),
          0.03);
    }
  }

  @Test
  void findsThePowerOfALink() {
    List<History> fleet =
        Fleets.of(
            Path.WIENER,
            20,
            20,
            6,
            List.of("value", "y"),
            (wear, row, traits, random) ->
                new double[] {
                  row % 5 == 0 ? wear : Double.NaN,
                  Math.pow((wear + 0.2) / 0.01, 2 / 3.0) + 0.1 * random.nextGaussian()
                });
    Link link = ((WearModel) Training.train(fleet, Recipe.of(ONE, List.of("y"), List.of()))).link();
    assertEquals(1.5, link.terms().get(0).exponent());
    assertEquals(0.01, link.terms().get(0).coefficient(), 0.0003);
  }

  @Test
  void aKnownLinkNeedsNoInspections() {
    Link link = LinkFormula.parse("-0.5 + 0.025*a");
    List<History> fleet = fleet(40, 7, 10_000, 0.06, 0, x -> x);
    Model model =
        Training.train(
            fleet, new Recipe(List.of(ONE), link.columns(), List.of(), LinkForm.AUTO, link, 0.06));
    assertEquals(0.82, Fleets.score(model, fleet(150, 8, 1, 0.06, 0, x -> x)).coverage(), 0.08);
    TrainingTest.assertRefused(
        "--link-sd",
        fleet,
        new Recipe(List.of(ONE), link.columns(), List.of(), LinkForm.AUTO, link, Double.NaN));
    TrainingTest.assertRefused("too few inspections", fleet, FROM_BOTH);
  }

  @Test
  void readsAFormula() {
    assertEquals(
        "3.836 + 0.156*y1 + 1*y2^1.5 - 0.004*y3",
        LinkFormula.format(LinkFormula.parse("3.836+0.156y1 + y2 ^ 1.5 - 4e-3*y3")));
    for (String bad : List.of("", "2", "a b", "a +", "a*b", "1,5*a", "ln(a)")) {
      assertThrows(BadInput.class, () -> LinkFormula.parse(bad), bad);
    }
  }

  @Test
  void collinearAndConstantColumnsAreNamed() {
    List<History> fleet =
        Fleets.of(
            Path.WIENER,
            8,
            50,
            9,
            List.of("value", "a", "twice", "fixed"),
            (wear, row, traits, random) -> new double[] {wear, 5 * wear, 1 + 10 * wear, 0.7});
    List<String> notes = new ArrayList<>();
    Model model =
        Training.train(
            fleet, Recipe.of(ONE, List.of("a", "twice", "fixed"), List.of()), notes::add, () -> {});
    assertEquals("[value, a]", model.columns().toString());
    assertTrue(
        notes.get(0).contains("'twice' is collinear with a")
            && notes.get(1).contains("'fixed' is constant"),
        notes.toString());
  }

  @Test
  void learnsHowLoadMovesTheReading() {
    List<History> fleet =
        Fleets.of(
            Path.WIENER,
            20,
            10,
            10,
            List.of("value", "load"),
            (wear, row, traits, random) -> {
              double off = 30 * (2 * random.nextDouble() - 1);
              return new double[] {
                wear * (1 + 0.008 * off) + 0.003 * off + 0.005 * random.nextGaussian(), 60 + off
              };
            });
    Compensation learned =
        ((WearModel) Training.train(fleet, Recipe.of(ONE, List.of(), List.of("load"))))
            .compensation();
    assertEquals(
        0.8, learned.clean(0, 0.8 * (1 + 0.008 * 25) + 0.003 * 25, new double[] {85}, 0), 0.015);
    assertEquals(
        0.1, learned.clean(0, 0.1 * (1 - 0.008 * 25) - 0.003 * 25, new double[] {35}, 0), 0.01);
  }

  @Test
  void fusesSensorsOfUnitsThatRanToFailure() {
    Recipe recipe = Recipe.of(Limit.FAILURE, List.of("a", "b"), List.of());
    Score score =
        Fleets.score(
            Training.train(fleet(40, 11, 1, 0.03, 0, x -> x), recipe),
            fleet(100, 12, 1, 0.03, 0, x -> x));
    assertEquals(0.8, score.coverage(), 0.1);
    assertTrue(score.error() < 0.06, "error " + score.error());
  }
}
