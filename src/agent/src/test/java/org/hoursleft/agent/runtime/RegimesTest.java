package org.hoursleft.agent.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.hoursleft.agent.Rig;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.machine.ServiceOrder;
import org.hoursleft.agent.serial.StreamDecoder;
import org.hoursleft.agent.signal.Outlet;
import org.hoursleft.formats.model.ModelFile;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model with two regimes, one of them curved. {@link #value} is the same law, written apart. */
class RegimesTest {
  private static final String MODEL =
      """
      {"format": "hoursleft-model", "version": 2, "kind": "wear", "model": {"parameters": [{
        "limit": %s, "direction": "rising",
        "conditions": [{"name": "load", "reference": 10, "shifts": [0], "factors": [0]}],
        "regimes": [{"low": [5], "high": [15], "shifts": [0], "factors": [0]},
                    {"low": [60], "high": [100], "shifts": [300], "factors": [0.5]}],
        "curve": [{"of": ["load", "load"], "knots": [60, 60], "side": "above",
                   "shifts": [0.2], "factors": [0]}]}]}}
      """;
  private static final String KEYS =
      "hour_meter: hours\nparts: [{name: p, model: m.json, window_hours: %s}]\n";
  private static final int SAMPLES_AN_HOUR = 50;

  /** Both regimes, all along the curve, and a tenth of the samples between the regimes. */
  private static final IntToDoubleFunction MIXED =
      sample -> {
        Random random = new Random(104_729L * sample * sample);
        int kind = random.nextInt(10);
        return kind == 0 ? 35 : kind < 5 ? 10 : 60 + random.nextInt(41);
      };

  @TempDir Path folder;

  @BeforeEach
  void writeModel() throws IOException {
    Files.writeString(folder.resolve("m.json"), MODEL.formatted(900));
  }

  @Test
  void windowsThatMixRegimesGiveTheLevelsOfOneRegime() {
    Rig mixed = play(Rig.of(folder, KEYS.formatted(2)), 0, 100, MIXED);
    Rig single = play(Rig.of(folder, KEYS.formatted(2)), 0, 100, sample -> 10);
    List<JsonNode> forecasts = mixed.records("forecast");
    assertEquals(single.records("forecast").size(), forecasts.size());
    for (Rig rig : List.of(mixed, single)) {
      for (JsonNode forecast : rig.records("forecast").subList(5, forecasts.size())) {
        assertEquals(wear(forecast.get("age").asDouble()), forecast.get("level").asDouble(), 0.1);
      }
    }
    assertEquals(400 - 99, mixed.forecast().at("/remaining/p50").asDouble(), 15);
  }

  /** A retraining can learn the regimes only from observations that still show them. */
  @Test
  void anObservationIsAReadingAtConditionsThatOccurred() {
    Set<Boolean> regimes = new HashSet<>();
    for (JsonNode record :
        play(Rig.of(folder, KEYS.formatted(2)), 0, 60, MIXED).records("forecast")) {
      double load = record.at("/observation/load").asDouble();
      double expected = value(wear(record.get("age").asDouble()), load);
      assertEquals(expected, record.at("/observation/value").asDouble(), 0.2, record.toString());
      regimes.add(load > 50);
    }
    assertEquals(Set.of(true, false), regimes);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7})
  void restartsInMidWindowAndARebuildChangeNothing(int windowHours) throws IOException {
    String keys = KEYS.formatted(windowHours);
    Files.writeString(folder.resolve("m.json"), MODEL.formatted(700));
    JsonNode uninterrupted = play(Rig.of(folder, keys), 0, 75, MIXED).forecast();
    Files.writeString(folder.resolve("m.json"), MODEL.formatted(900));
    AgentConfig config = Rig.config(folder, keys);
    for (int from = 0; from < 75; from += 25) {
      try (StoredMachine stored = new StoredMachine(config, Clock.systemUTC(), line -> {})) {
        play(new Rig(config, stored.machine), from, from + 25, MIXED);
        stored.save();
      }
    }
    Files.writeString(folder.resolve("m.json"), MODEL.formatted(700));
    config = Rig.config(folder, keys);
    try (StoredMachine stored = new StoredMachine(config, Clock.systemUTC(), line -> {})) {
      assertTrue(stored.machine.wasRebuilt());
      JsonNode rebuilt = new Rig(config, stored.machine).forecast();
      assertEquals(uninterrupted.get("level"), rebuilt.get("level"));
      assertEquals(lifeOf(uninterrupted), lifeOf(rebuilt), 0.01);
    }
  }

  @Test
  void withoutWindowsItEqualsTheLibrary() {
    Rig rig = Rig.of(folder, KEYS.formatted(0));
    Forecaster forecaster = ModelFile.read(folder.resolve("m.json")).model().newForecaster();
    Random noise = new Random(2);
    for (int hours = 0; hours < 200; hours++) {
      double load = hours == 199 ? 80 : MIXED.applyAsDouble(hours);
      double value = value(wear(hours), load) + 5 * noise.nextGaussian();
      rig.line("hours=%s,load=%s,value=%s", hours, load, value);
      forecaster.update(hours, new double[] {value, load});
    }
    Forecast expected = new Forecast();
    forecaster.forecast(expected);
    assertEquals(expected.level(), rig.forecast().get("level").asDouble(), 0.001);
    assertEquals(expected.remaining().p10(), rig.forecast().at("/remaining/p10").asDouble(), 0.001);
  }

  @Test
  void unknownConditionsGiveNoForecastAndAreNamedButAnInspectionCounts() {
    Rig rig = play(Rig.of(folder, KEYS.formatted(2)), 0, 10, sample -> 35);
    assertEquals("no_data", rig.forecast().get("state").asText());
    assertTrue(
        rig.machine.problems().toString().contains("not trained on"),
        rig.machine.problems().toString());
    rig.machine.service(ServiceOrder.measure("p", "", 950));
    assertEquals("worn", rig.forecast().get("state").asText());
    assertFalse(
        play(rig, 10, 11, sample -> 10).machine.problems().toString().contains("not trained on"));
  }

  @Test
  void straightLinesTrainedOnMeansJudgeTheMeansAndNotTheSamples() throws IOException {
    Files.writeString(
        folder.resolve("m.json"),
        MODEL
            .formatted(900)
            .replaceFirst("\\[0]", "[1]")
            .replaceAll("(?s),\\s*\\{.low.: .60.*", "]}]}}"));
    Rig rig = Rig.of(folder, KEYS.formatted(2));
    for (int sample = 0; sample < 1000; sample++) {
      int load = (sample % 2 == 0 ? 2 : 22) + (sample < 500 ? 0 : 30);
      rig.line("hours=%s,load=%s,value=%s", sample / 50.0, load, 200 + load).pass(72);
      if (sample == 499) {
        assertEquals(210, rig.forecast().get("level").asDouble(), 0.01);
      }
    }
    assertTrue(rig.machine.problems().toString().contains("not trained on"));
  }

  @Test
  void samplesInRegimesAllocateNothing() {
    Rig rig = play(Rig.of(folder, KEYS.formatted(1000)), 0, 2, MIXED);
    byte[] lines = "load=10,value=104\nload=70,value=476\n".getBytes(StandardCharsets.UTF_8);
    StreamDecoder decoder =
        Rig.config(folder, KEYS.formatted(1000))
            .sources()
            .get(0)
            .decoder(new Outlet(rig.machine.table(), rig.machine.immediateSink(), null));
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 5; round++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int i = 0; i < 100; i++) {
        decoder.accept(lines, 0, lines.length, 7_200_000_000_000L);
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertEquals(0, least);
  }

  private static double lifeOf(JsonNode forecast) {
    return forecast.get("age").asDouble() + forecast.at("/remaining/p50").asDouble();
  }

  private static double wear(double hours) {
    return 100 + 2 * hours;
  }

  private static double value(double wear, double load) {
    return load < 20 ? wear : load < 60 ? 5000 : 300 + 1.5 * wear + 0.2 * Math.pow(load - 60, 2);
  }

  private static Rig play(Rig rig, int fromHours, int toHours, IntToDoubleFunction loads) {
    for (int sample = fromHours * SAMPLES_AN_HOUR; sample < toHours * SAMPLES_AN_HOUR; sample++) {
      double hours = (double) sample / SAMPLES_AN_HOUR;
      double load = loads.applyAsDouble(sample);
      rig.line("hours=%s,load=%s,value=%s", hours, load, value(wear(hours), load));
      rig.pass(3600.0 / SAMPLES_AN_HOUR);
    }
    return rig;
  }
}
