package org.hoursleft.agent.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.hoursleft.agent.MadeUpTractor;
import org.hoursleft.agent.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Engines are simulated, so the true level is known. */
class CompensatorTest {
  private final Rig tractor = Rig.of(MadeUpTractor.profile("tractor"));
  private final Random random = new Random(11);
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1, 250, 1850, 1850, 85, 85",
    "2, 450, 1300, 1300, 85, 85",
    "3, 450, 1850, 1850, 70, 70",
    "4, 450, 1850, 1300, 85, 85",
    "5, 450, 1300, 2000, 85, 85",
    "6, 450, 1850, 1850, 72, 90"
  })
  void aSoundEngineKeepsItsLevelThroughSeasonsOfOtherDuty(
      long seed, double level, double rpmA, double rpmB, double celsiusA, double celsiusB) {
    MadeUpTractor engine = new MadeUpTractor(seed);
    engine.level = hours -> level;
    engine.workingRpm = hours -> hours % 200 < 100 ? rpmA : rpmB;
    engine.thermostat = hours -> hours % 200 < 100 ? celsiusA : celsiusB;
    assertFollows(engine, 400);
    assertEquals(List.of(), tractor.records("alarm"));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.45, 1", "1.2, 0.45, 1", "0.7, 0, 0.5", "1, 0, 0.85"})
  void aPressureThatSinksOrDropsGivesObservationsInProportion(
      double scale, double sunk, double afterDrop) {
    MadeUpTractor engine = new MadeUpTractor(7);
    engine.level = hours -> 450 * scale * (1 - sunk * hours / 300) * (hours < 150 ? 1 : afterDrop);
    assertFollows(engine, 300);
    Rig unscaled = new MadeUpTractor(7).workUntil(Rig.of(MadeUpTractor.profile("tractor")), 20);
    double ratio =
        MadeUpTractor.observations(tractor).get(0)[1]
            / MadeUpTractor.observations(unscaled).get(0)[1];
    assertEquals(engine.level.applyAsDouble(7) / 450, ratio, 0.01 * scale);
  }

  /** The oil is some 10 °C hotter than the coolant, which is worth 6 % of the pressure. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 0.9, 0.6})
  void aChangeOfSignalIsNotWearAndHidesNoDamageThatComesWithIt(double afterDrop) {
    MadeUpTractor engine = new MadeUpTractor(8);
    engine.sendsOilTemperature = hours -> hours < 100;
    engine.level = hours -> hours < 100 ? 450 : 450 * afterDrop;
    assertFollows(engine, 200);
    assertEquals(
        "coolant_temperature",
        tractor.status().at("/fallbacks/oil_temperature or coolant_temperature").asText());
  }

  @Test
  void readingsAreNotReferredToATemperatureThatTheEngineNeverReaches() {
    MadeUpTractor engine = new MadeUpTractor(9);
    engine.thermostat = hours -> 70;
    engine.workUntil(tractor, 20);
    String where = "/parts/crank-bearings/referred_to/oil_temperature or coolant_temperature";
    assertEquals(70, tractor.status().at(where).asDouble(), 3);
    // By the engine's own law, its oil at 80 to 84 °C gives 475 to 481 kPa at 1,850 rpm.
    assertEquals(478, MadeUpTractor.observations(tractor).get(0)[1], 8);
  }

  /** It warms by 36 °C an hour up to 90 °C, at a steady speed, with windows of 3 minutes. */
  @ParameterizedTest
  @ValueSource(ints = {60, 70, 82})
  void aWarmingEngineTeachesNoWrongSlope(int fromCelsius) {
    Rig rig =
        Rig.of(
            folder,
            """
            hour_meter: hours
            parts: [{name: p, limit: 9, window_hours: 0.05, compensate: {rpm: 1850, heat: 90}}]
            """);
    for (int second = 0; second < 4 * 3600; second++) {
      double heat = Math.min(90, fromCelsius + 0.01 * second);
      double rpm = 1500 + 8 * random.nextGaussian();
      double value = 380 * Math.sqrt(rpm / 1500) * Math.exp(-0.01 * (heat - 90));
      value *= 1 + 0.02 * random.nextGaussian();
      rig.pass(1).line("hours=%s,rpm=%s,heat=%s,value=%s", second / 180 / 20.0, rpm, heat, value);
    }
    List<Double> values = values(rig);
    assertTrue(values.size() >= 10, values.toString());
    values.forEach(value -> assertEquals(380, value, 4));
  }

  @Test
  void aSignalAroundZeroIsCompensatedByStraightSlopes() {
    List<Double> values = play(50, 20, (hours, load) -> hours / 50 + 0.2 * (load - 50));
    assertEquals(196, values.size());
    for (int i = 0; i < values.size(); i++) {
      assertEquals((i + 3.5) / 50, values.get(i), 0.1);
    }
  }

  /** The load's effect is a sum and not a factor, and the signal doubles. */
  @ParameterizedTest
  @CsvSource({"50, 20", "0, -30"})
  void aSignalThatGrowsFastIsFollowedThroughSpikes(int reference, int leastLoad) {
    List<Double> values =
        play(
            reference,
            leastLoad,
            (hours, load) ->
                random.nextInt(20) == 0 ? 900 : 40 + hours / 5 + 0.2 * (load - reference));
    assertTrue(values.size() >= 195, values.size() + " observations");
    for (int i = 0; i < values.size(); i++) {
      double truth = 40 + (199 - values.size() + i + 0.5) / 5;
      assertEquals(truth, values.get(i), 0.03 * truth, "hour " + i);
    }
  }

  /** 200 hours, over a range of load that is 60 wide. */
  private List<Double> play(int reference, int leastLoad, DoubleBinaryOperator signal) {
    String keys = "hour_meter: hours\nparts: [{name: p, limit: 999, compensate: {load: %d}}]";
    Rig rig = Rig.of(folder, keys.formatted(reference));
    for (int step = 0; step < 200 * 20; step++) {
      double load = leastLoad + 60 * random.nextDouble();
      double value = signal.applyAsDouble(step / 20.0, load) + 0.05 * random.nextGaussian();
      rig.line("hours=%s,load=%s,value=%s", step / 20.0, load, value);
    }
    return values(rig);
  }

  private static List<Double> values(Rig rig) {
    List<String> texts = rig.column("forecast", "/observation/value");
    return texts.stream().filter(text -> !text.isEmpty()).map(Double::valueOf).toList();
  }

  /** Against the first three, each observation is true to 5 %, and each 10 together to 2.5 %. */
  private void assertFollows(MadeUpTractor engine, int hours) {
    List<double[]> observed = MadeUpTractor.observations(engine.workUntil(tractor, hours));
    assertTrue(observed.size() >= hours / 5 - 4, observed.size() + " observations");
    double[] ratios =
        observed.stream().mapToDouble(o -> o[1] / engine.level.applyAsDouble(o[0])).toArray();
    double baseline = (ratios[0] + ratios[1] + ratios[2]) / 3;
    double sum = 0;
    for (int i = 0; i < ratios.length; i++) {
      assertEquals(1, ratios[i] / baseline, 0.05, "at " + observed.get(i)[0] + " h");
      sum += ratios[i] - (i < 10 ? 0 : ratios[i - 10]);
      assertFalse(i >= 9 && Math.abs(sum / 10 / baseline - 1) > 0.025, "at " + observed.get(i)[0]);
    }
  }
}
