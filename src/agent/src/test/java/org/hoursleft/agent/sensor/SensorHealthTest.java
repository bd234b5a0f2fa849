package org.hoursleft.agent.sensor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hoursleft.agent.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Signals and faults are simulated, ten readings an hour. */
class SensorHealthTest {
  private static final String PART = "hour_meter: hours\nparts: [{name: p, limit: 100}]\n";

  private final Random random = new Random(3);
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"stuck, 45", "absent, NaN", "out_of_range, 999"})
  void aBlindSensorIsReportedAndLifeCountsDown(String health, double faulty) {
    Rig rig = Rig.of(folder, PART + "sensors: {value: {range: [0, 200]}}");
    play(rig, 0, 100, this::wear);
    play(rig, 100, 110, hours -> faulty);
    assertEquals(List.of(health), rig.column("sensor", "/health"));
    double left = rig.forecast().at("/remaining/p50").asDouble();
    play(rig, 110, 160, hours -> faulty);
    assertEquals(left - 50, rig.forecast().at("/remaining/p50").asDouble(), 0.01);
    assertEquals(health, rig.status().at("/parts/p/sensors/value").asText());
    assertFalse(rig.records("forecast").get(150).has("observation"));
    play(rig, 160, 165, this::wear);
    assertEquals(List.of(health, "ok"), rig.column("sensor", "/health"));
    assertEquals(List.of(), rig.machine.problems());
  }

  @Test
  void aSensorFrozenFromTheStartIsFoundToo() {
    Rig rig = play(Rig.of(folder, PART), 0, 110, hours -> 12);
    assertEquals(List.of("stuck"), rig.column("sensor", "/health"));
  }

  @Test
  void aLivelySensorThatFreezesIsFoundWithoutWindows() {
    Rig rig = Rig.of(folder, PART.replace("100}", "100, window_hours: 0}"));
    play(rig, 0, 20, hours -> hours < 10 ? wear(hours) : 45);
    assertEquals("stuck", rig.status().at("/parts/p/sensors/value").asText());
  }

  @Test
  void aSilentGateSignalIsNamed() {
    String gated = "hour_meter: hours\nparts: [{name: p, limit: 100, when: {load: [50, null]}}]";
    Rig rig = play(Rig.of(folder, gated), 0, 10, this::wear);
    assertEquals("absent", rig.forecast().at("/sensors/load").asText());
    assertEquals("no_data", rig.forecast().get("state").asText());
  }

  @Test
  void coarseNoisyAndRunawayReadingsAreAllUsed() {
    for (DoubleUnaryOperator signal :
        List.<DoubleUnaryOperator>of(
            hours -> 4 * Math.floor(5 + hours / 60),
            hours -> 4 * Math.rint(5 + hours / 60 + 0.05 * random.nextGaussian()),
            hours -> wear(hours) + (Math.floor(hours) == 150 ? 50 : 0),
            hours -> wear(hours) + (hours > 280 ? Math.pow(hours - 280, 2) : 0))) {
      Rig rig = play(Rig.of(folder, PART), 0, 300, signal);
      assertEquals(List.of(), rig.records("sensor"));
      assertTrue(rig.records("forecast").stream().allMatch(record -> record.has("observation")));
    }
  }

  @ParameterizedTest
  @CsvSource({"report, 15", "subtract, 0"})
  void aLastingStepIsReported(String onStep, double offsetLeft) {
    Rig rig = Rig.of(folder, PART + "sensors: {value: {on_step: " + onStep + "}}");
    play(rig, 0, 120, hours -> wear(hours) + (hours >= 100 ? 15 : 0));
    assertEquals(List.of("stepped"), rig.column("sensor", "/health"));
    List<JsonNode> forecasts = rig.records("forecast");
    JsonNode last = forecasts.get(forecasts.size() - 1);
    double truth = 20 + 0.25 * last.get("age").asDouble();
    assertEquals(truth + offsetLeft, last.at("/observation/value").asDouble(), 0.5);
  }

  @Test
  void oilUseIsMeasuredAcrossTopUps() {
    Rig rig =
        Rig.of(
            folder,
            """
            hour_meter: hours
            derived: {oil_use: {used: oil, per_rate: fuel, every: 400, top_up: 2, scale: 100}}
            parts: [{name: p, limit: 9, signals: {value: oil_use}, when: {fuel: [25, 30]}}]
            """);
    double level = 90;
    for (int step = 0; step < 20 * 300; step++) {
      double litresAnHour = 10 + 20 * random.nextDouble();
      double shown = level + 0.3 * random.nextGaussian();
      rig.line("hours=%s,fuel=%s,oil=%s", step / 20.0, litresAnHour, shown);
      level += level < 75 ? 5 + 10 * random.nextDouble() : -0.03 * litresAnHour / 20;
    }
    List<JsonNode> uses =
        rig.records("forecast").stream().filter(record -> record.has("observation")).toList();
    assertTrue(uses.size() >= 10, uses.size() + " results");
    uses.forEach(use -> assertEquals(3, use.at("/observation/value").asDouble(), 0.2));
    assertEquals(List.of(), rig.records("sensor"));
  }

  @Test
  void aRatioSkipsADivisionByZero() {
    Rig rig =
        Rig.of(
            folder,
            """
            derived: {drop: {difference: [a, b]}, value: {ratio: [drop, a], scale: 100}}
            parts: [{name: p, limit: 90, window_hours: 0}]
            """);
    rig.line("a=200,b=150").line("a=0,b=1");
    assertEquals(List.of("25.0"), rig.column("forecast", "/observation/value"));
  }

  private double wear(double hours) {
    return 20 + 0.25 * hours + 0.3 * random.nextGaussian();
  }

  private static Rig play(Rig rig, int from, int to, DoubleUnaryOperator signal) {
    for (int tenth = 10 * from; tenth < 10 * to; tenth++) {
      rig.line("hours=%s,value=%s", tenth / 10.0, signal.applyAsDouble(tenth / 10.0));
    }
    return rig;
  }
}
