package org.hoursleft.analysis.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.training.Fleets.Path;
import org.hoursleft.formats.model.ModelFile;
import org.hoursleft.prognosis.wear.Compensation;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.WearModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The truth is the simulated law by which a sensor follows wear and load. */
class ConditionsTest {
  private static final double NOISE = 0.02;
  private static final double[] LOADS = {10, 40, 55, 90};
  private static final double[] OFFSETS = {30, -12, 5, 17};
  private static final double[] GAINS = {0.6, 1, 1.7, 1.2};
  private static final DoubleBinaryOperator BY_REGIME =
      (wear, load) -> OFFSETS[regime(load)] + GAINS[regime(load)] * wear;
  private static final Duty ANY_REGIME =
      (wear, row, traits, random) -> LOADS[random.nextInt(4)] + 0.1 * random.nextGaussian();
  private static final Duty ANY_LOAD = (wear, row, traits, random) -> 100 * random.nextDouble();

  private interface Duty {
    double load(double wear, int row, double[] traits, Random random);
  }

  private final List<String> notes = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {3, 20})
  void eachRegimeGetsItsOffsetAndItsSensitivity(int units) {
    Compensation learned = fit(fleet(units, ANY_REGIME, BY_REGIME), "load");
    assertNote("an offset and a scale for each of 4 regimes, which");
    assertFollows(BY_REGIME, learned, 0.06 / Math.sqrt(units), LOADS);
  }

  @Test
  void conditionsThatWereNeverSeenGiveNoReading() {
    Compensation learned = fit(fleet(12, ANY_REGIME, BY_REGIME), "load");
    for (double load : new double[] {-20, 25, 47, 70, 120, Double.NaN}) {
      assertEquals(Double.NaN, learned.clean(0, 5, new double[] {load}, 0), "load " + load);
    }
  }

  @Test
  void regimesMayFollowTheSeason() {
    Duty seasons =
        (wear, row, traits, random) ->
            LOADS[Math.floorMod((int) (row / 20.0 + 9 + 3 * traits[0]), 4)];
    assertFollows(BY_REGIME, fit(fleet(30, seasons, BY_REGIME), "load"), 0.04, LOADS);
  }

  /** An offset taken from each regime's mean would hold half of all the wear. */
  @Test
  void wearDoesNotLeakIntoRegimesThatFollowAge() {
    Duty byAge = (wear, row, traits, random) -> row < 45 + 8 * traits[0] ? 10 : 90;
    DoubleBinaryOperator law = (wear, load) -> wear + (load > 50 ? 0.3 : 0);
    assertFollows(law, fit(fleet(30, byAge, law), "load"), 0.02, 10, 90);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 5})
  void aConditionThatOnlyFollowsWearOrAgeIsNotUsed(double scatter) {
    List<Duty> duties =
        List.of(
            (wear, row, traits, random) -> 40 * wear + scatter * random.nextGaussian(),
            (wear, row, traits, random) -> row * row / 200.0 + scatter * random.nextGaussian(),
            (wear, row, traits, random) -> (wear > 0.8 ? 90 : 10) + scatter * random.nextGaussian(),
            ANY_LOAD);
    for (Duty duty : duties) {
      Compensation learned = fit(fleet(20, duty, (wear, load) -> wear), "load");
      assertEquals(List.of(), learned.conditions(), "duty " + duties.indexOf(duty));
    }
    assertNote("no correction for load");
  }

  @Test
  void aReliefValveGivesACurveThatEndsNearTheLoadsSeen() {
    DoubleBinaryOperator law = (wear, load) -> (3 - wear) * Math.tanh(0.3 + load / 40);
    Compensation learned = fit(fleet(20, ANY_LOAD, law), "load");
    assertNote("by smooth curves");
    assertFollows(law, learned, 0.025, 3, 20, 45, 70, 97);
    assertEquals(Double.NaN, learned.clean(0, 2, new double[] {130}, 0));
  }

  @Test
  void aSlowSeasonIsTakenOut() {
    Duty year = (wear, row, traits, random) -> 50 + 40 * Math.sin(row / 5.0 + 3 * traits[0]);
    DoubleBinaryOperator law = (wear, load) -> wear + 0.002 * load;
    assertFollows(law, fit(fleet(30, year, law), "load"), 0.015, 15, 85);
  }

  @Test
  void aStraightEffectStaysStraightAndAnIdleConditionIsLeftOut() {
    DoubleBinaryOperator law = (wear, load) -> wear * (1 + load / 200) + load / 100;
    Compensation learned = fit(fleet(20, ANY_LOAD, law), "idle", "load");
    assertNote("by straight lines");
    assertNote("'idle' adds nothing");
    assertFollows(law, learned, 0.015, 0, 100, 120);
  }

  @Test
  void slopesMayActWithinRegimes() {
    Duty wide = (wear, row, traits, random) -> 35 * random.nextInt(3) + 12 * random.nextDouble();
    DoubleBinaryOperator law = (wear, load) -> wear + load / 20 + (load > 25 && load < 60 ? 9 : 0);
    assertFollows(law, fit(fleet(20, wide, law), "load"), 0.015, 1, 11, 36, 46, 71, 81);
    assertNote("3 regimes, with straight lines");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRegimeInWhichTheSensorIsBlindOrVeryNoisyGivesNoReading(boolean blind) {
    Random noise = new Random(5);
    DoubleBinaryOperator law =
        (wear, load) ->
            regime(load) != 1
                ? BY_REGIME.applyAsDouble(wear, load)
                : blind ? 7 : wear + 0.3 * noise.nextGaussian();
    Compensation learned = fit(fleet(20, ANY_REGIME, law), "load");
    assertEquals(Double.NaN, learned.clean(0, 7, new double[] {40}, 0));
    assertFollows(law, learned, 0.04, 10, 55, 90);
  }

  @Test
  void spikesAndAbsentConditionsDoNotMoveTheCorrection() {
    Random faults = new Random(3);
    List<History> fleet =
        fleet(20, ANY_REGIME, BY_REGIME).stream()
            .map(h -> Rows.mapped(h, "value", (r, v) -> faults.nextInt(100) == 0 ? v + 1 : v))
            .map(h -> Rows.mapped(h, "load", (r, v) -> faults.nextInt(5) == 0 ? Double.NaN : v))
            .toList();
    assertFollows(BY_REGIME, fit(fleet, "load"), 0.03, LOADS);
  }

  @Test
  void regimesCostAForecastNothingAndARetrainedModelIsTheSame() {
    Recipe recipe = Recipe.of(Limit.FAILURE, List.of("set", "value"), List.of("load"));
    List<History> known = fleet(24, ANY_REGIME, BY_REGIME);
    WearModel model = (WearModel) Training.train(known, recipe, notes::add, () -> {});
    assertNote("'set' follows only the conditions");
    assertEquals("[value, load]", model.columns().toString());

    List<History> steady = fleet(24, ANY_REGIME, (wear, load) -> wear);
    Recipe plain = Recipe.of(Limit.FAILURE, List.of("value"), List.of());
    double best = Fleets.score(Training.train(steady, plain), steady).error();
    String file = new ModelFile(model, "", true).toJson();
    assertEquals(best, Fleets.score(ModelFile.parse(file, "m").model(), known).error(), 0.1 * best);
    WearModel again = (WearModel) Training.train(known, Recipe.like(model));
    assertFollows(BY_REGIME, again.compensation(), 0.015, LOADS);
  }

  @Test
  void aConditionThatIsSeldomRecordedDoesNotHideAnother() {
    DoubleBinaryOperator law = (wear, load) -> wear + load / 1000;
    List<History> fleet =
        fleet(20, ANY_LOAD, law).stream()
            .map(unit -> Rows.mapped(unit, "idle", (row, v) -> row % 30 == 0 ? v : Double.NaN))
            .toList();
    assertFollows(law, fit(fleet, "idle", "load"), 0.01, 0, 100);
  }

  /**
   * Tiny, ragged and wild histories give a correction under which the references change nothing.
   */
  @Test
  void anyHistoriesGiveASoundCorrection() {
    Random random = new Random(8);
    int corrected = 0;
    for (int trial = 0; trial < 300; trial++) {
      int levels = 1 + random.nextInt(40);
      int rows = 1 + random.nextInt(40);
      double scale = Math.pow(10, random.nextInt(13) - 6);
      double noise = random.nextInt(2) * NOISE;
      Duty duty =
          (wear, row, traits, any) ->
              any.nextInt(300) == 0 ? -273 : 90 * any.nextInt(levels) / (double) levels;
      List<History> fleet =
          fleet(3 + trial % 4, duty, BY_REGIME).stream()
              .map(unit -> Rows.thinned(unit, rows))
              .map(
                  unit ->
                      Rows.mapped(unit, "value", (r, v) -> scale * (noise > 0 ? v : Math.rint(v))))
              .map(
                  unit ->
                      Rows.mapped(unit, "idle", (r, v) -> random.nextInt(9) == 0 ? Double.NaN : v))
              .toList();
      Compensation learned = fit(fleet, "load", "idle");
      double[] references =
          learned.conditions().stream().mapToDouble(Compensation.Condition::reference).toArray();
      assertEquals(scale, learned.clean(0, scale, references, 0), 1e-5 * scale, "trial " + trial);
      corrected += references.length > 0 ? 1 : 0;
    }
    assertTrue(corrected > 150, corrected + " were corrected");
  }

  private static int regime(double load) {
    return load < 25 ? 0 : load < 47 ? 1 : load < 70 ? 2 : 3;
  }

  private static List<History> fleet(int units, Duty duty, DoubleBinaryOperator law) {
    return Fleets.of(
        Path.BATHTUB,
        units,
        8,
        units,
        List.of("value", "load", "idle", "set"),
        (wear, row, traits, random) -> {
          double load = duty.load(wear, row, traits, random);
          return new double[] {
            law.applyAsDouble(wear, load) + NOISE * random.nextGaussian(),
            load,
            random.nextGaussian(),
            518.67 + 3.1 * OFFSETS[regime(load)]
          };
        });
  }

  private Compensation fit(List<History> fleet, String... conditions) {
    return CompensationFit.fit(fleet, List.of("value"), List.of(conditions), notes::add);
  }

  private void assertNote(String part) {
    assertTrue(notes.stream().anyMatch(note -> note.contains(part)), notes.toString());
  }

  /** At each load, a cleaned reading is the law's reading at the reference. */
  private void assertFollows(
      DoubleBinaryOperator law, Compensation learned, double tolerance, double... loads) {
    assertFalse(learned.conditions().isEmpty(), notes.toString());
    double reference = learned.conditions().get(0).reference();
    for (double load : loads) {
      for (double wear : new double[] {0.15, 0.9}) {
        assertEquals(
            law.applyAsDouble(wear, reference),
            learned.clean(0, law.applyAsDouble(wear, load), new double[] {load}, 0),
            tolerance,
            "load " + load + ", wear " + wear + ": " + notes);
      }
    }
  }
}
