package org.hoursleft.agent.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.hoursleft.agent.MadeUpTractor;
import org.hoursleft.agent.Rig;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.signal.SignalSink;
import org.hoursleft.agent.source.Replay;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The unedited tractor profile on engines that wear out or break. */
class TractorWearTest {
  /** The hour meter's first and last reading in the log. */
  private static final double LOG_FROM = 169.5;

  private static final double LOG_TO = 228.3;

  private final AgentConfig tractor = MadeUpTractor.profile("tractor");

  private static List<JsonNode> bearings(Rig rig) {
    return rig.records("forecast").stream()
        .filter(record -> record.get("part").asText().equals("crank-bearings"))
        .toList();
  }

  /** A real duty, played over and over, with a pressure that sinks to 55 % in 4,000 hours. */
  @ParameterizedTest
  @CsvSource({"0.5, 170", "1.2, 170", "0.8, 6500"})
  void sinkingPressureIsWarnedOfInTime(double scale, double startHours) {
    Rig rig = Rig.of(tractor);
    for (int round = 0; round * (LOG_TO - LOG_FROM) < 3950; round++) {
      SignalSink sink = new Sinking(rig, round, scale, startHours);
      Replay.run(
          Needs.sharedData("tractors/kirovets-a.log"),
          tractor.sources(),
          rig.machine.table(),
          sink,
          0);
    }
    List<JsonNode> forecasts = bearings(rig);
    for (JsonNode forecast : forecasts) {
      double worked = forecast.get("hours").asDouble() - startHours;
      String state = forecast.get("state").asText();
      assertTrue(worked > 2000 || !state.matches("urgent|worn"), forecast.toString());
      assertTrue(worked < 3890 || state.matches("plan|urgent|worn"), forecast.toString());
    }
    assertTrue(forecasts.get(forecasts.size() - 1).get("hours").asDouble() > startHours + 3900);
  }

  @ParameterizedTest
  @ValueSource(doubles = {250, 400, 520})
  void aSoundEngineGetsAPlausibleLifeAndOneThatHalvesStaysWorn(double healthy) {
    MadeUpTractor engine = new MadeUpTractor(11);
    engine.level = hours -> hours < 102 ? healthy : healthy / 2;
    for (JsonNode forecast : bearings(engine.workUntil(Rig.of(tractor), 250))) {
      double worked = forecast.get("hours").asDouble() - MadeUpTractor.START_HOURS;
      double median = forecast.at("/remaining/p50").asDouble();
      String state = forecast.get("state").asText();
      if (worked > 15 && worked < 100) {
        assertTrue(state.equals("ok") && median > 2000 && median < 10_000, forecast.toString());
      }
      assertTrue(worked < 115 || state.equals("worn"), forecast.toString());
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {6.5, 8, 12, 22})
  void damageOnTheFirstDaysIsNotTakenForTheBaseline(double afterHours) {
    MadeUpTractor engine = new MadeUpTractor(4);
    engine.level = hours -> hours < afterHours ? 450 : 270;
    List<JsonNode> forecasts = bearings(engine.workUntil(Rig.of(tractor), 60));
    JsonNode last = forecasts.get(forecasts.size() - 1);
    assertTrue(last.get("state").asText().matches("plan|urgent|worn"), last.toString());
    assertEquals(0.6, last.get("level").asDouble() / last.get("baseline").asDouble(), 0.04);
  }

  private static final class Sinking implements SignalSink {
    private static final long ROUND_NANOS = 30 * 86_400_000_000_000L;

    private final SignalSink machine;
    private final int pressure;
    private final int meter;
    private final int round;
    private final double scale;
    private final double startHours;
    private double worked;

    Sinking(Rig rig, int round, double scale, double startHours) {
      machine = rig.machine.immediateSink();
      pressure = rig.machine.table().indexOf("oil_pressure");
      meter = rig.machine.table().indexOf("engine_hours");
      this.round = round;
      this.scale = scale;
      this.startHours = startHours;
    }

    @Override
    public void value(int signal, double number) {
      if (signal == meter) {
        worked = number - LOG_FROM + round * (LOG_TO - LOG_FROM);
        machine.value(signal, Math.rint(20 * (startHours + worked)) / 20);
      } else if (signal == pressure) {
        machine.value(signal, 4 * Math.rint(number * scale * (1 - 0.45 * worked / 4000) / 4));
      } else {
        machine.value(signal, number);
      }
    }

    @Override
    public void endFrame(long nanos) {
      machine.endFrame(nanos + round * ROUND_NANOS);
    }
  }
}
