package org.hoursleft.simulator.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.hoursleft.simulator.scenario.EngineSignal;
import org.hoursleft.simulator.scenario.Scenario;
import org.hoursleft.simulator.scenario.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MachineTest {
  private static final String PORT = "ports: {out: {protocol: lines, signals: [engine_speed]}}\n";
  private static final int FIRST_SENSOR = EngineSignal.NAMES.size();

  @TempDir Path folder;

  @Test
  void truthDependsOnTheSeedAndNotOnTheStep() {
    Scenario combine = Scenario.find("combine");
    assertEquals(failures(combine, 3600), failures(combine, 170));
    assertNotEquals(failures(combine, 3600), failures(combine.as("other", 2), 3600));
  }

  @Test
  void livesHaveTheStatedMedianAndScatter() throws Exception {
    Scenario scenario =
        Scenarios.steady(folder, "parts: {p: {life_hours: 800, life_scatter: 0.3}}\n" + PORT);
    DescriptiveStatistics logs = new DescriptiveStatistics();
    LongStream.range(0, 1000)
        .mapToObj(seed -> new Machine(scenario.as("m", seed), 0).lives().get(0))
        .forEach(life -> logs.addValue(Math.log(life.lifeHours())));
    // The standard error of the mean is 0.3 / sqrt(1000) = 0.01.
    assertEquals(Math.log(800), logs.getMean(), 0.035);
    assertEquals(0.3, logs.getStandardDeviation(), 0.025);
  }

  @Test
  void wearRunsInThenSteadiesThenSpeedsUpToTheLimit() throws Exception {
    String part = "parts: {p: {new: 2, limit: 12, life_hours: 2000, day_scatter: 0}}\n";
    PartLife life = new Machine(Scenarios.steady(folder, part + PORT), 0).lives().get(0);
    double end = life.failsAtHours();
    assertEquals(2, life.levelAt(0), 1e-9);
    assertEquals(12, life.levelAt(end), 1e-9);
    double steady = life.levelAt(0.45 * end) - life.levelAt(0.4 * end);
    assertTrue(life.levelAt(0.05 * end) - 2 > 2 * steady);
    assertTrue(12 - life.levelAt(0.95 * end) > 2 * steady);
  }

  @Test
  void sensorFollowsItsLawAndIsZeroWithTheEngineOff() throws Exception {
    String text =
        """
        parts: {p: {life_hours: 300}}
        sensors:
          s: {part: p, new: 10, worn: 30, curve: 2, noise: 0, resolution: 0.000001,
              follows: {engine_speed: {at: 1000, power: 2}, oil_temperature: {at: 90, per_unit: 0.01}}}
        """;
    Machine machine = new Machine(Scenarios.steady(folder, text + PORT), 0);
    int stops = 0;
    while (!machine.isWornOut()) {
      machine.advance(900);
      double rpm = machine.value(EngineSignal.ENGINE_SPEED.index());
      double wear = machine.lives().get(0).levelAt(machine.hours());
      double oil = machine.value(EngineSignal.OIL_TEMPERATURE.index());
      double law = (10 + 20 * wear * wear) * Math.pow(rpm / 1000, 2) * Math.exp(0.01 * (oil - 90));
      assertEquals(law, machine.value(FIRST_SENSOR), 1e-5);
      stops += rpm == 0 ? 1 : 0;
    }
    assertEquals(machine.hours() / 10, stops, 4, "one stop for each ten-hour day");
    assertEquals(2.4, machine.clockSeconds() / 3600 / machine.hours(), 0.3);
  }

  @Test
  void faultsStrikeWhenTheyAreDueAndThenPass() throws Exception {
    String text =
        """
        parts: {p: {life_hours: 300}}
        sensors: {s: {new: 10, noise: 0}}
        faults:
          - {kind: spike, signal: s, size: 3, at_hours: 0.4}
          - {kind: step, signal: s, size: 5, at_hours: 1.4, hours: 0.7}
          - {kind: stuck, signal: s, at_hours: 1.9, hours: 0.7}
          - {kind: absent, signal: s, at_hours: 3.4}
          - {kind: out_of_range, signal: s, size: -1, at_hours: 3.9}
          - {kind: meter_replaced, at_hours: 3.9}
        """;
    Machine machine = new Machine(Scenarios.steady(folder, text + PORT), 0);
    List<Double> read = new ArrayList<>();
    for (int i = 0; i < 9; i++) {
      machine.advance(1800);
      read.add(machine.value(FIRST_SENSOR));
    }
    assertEquals(List.of(30.0, 10.0, 15.0, 15.0, 15.0, 10.0, Double.NaN, -1.0, 10.0), read);
    assertEquals(0.5, machine.value(EngineSignal.ENGINE_HOURS.index()), 1e-9);
  }

  private static List<Double> failures(Scenario scenario, double stepSeconds) {
    Machine machine = new Machine(scenario, 1500);
    while (!machine.isWornOut()) {
      machine.advance(stepSeconds);
    }
    assertTrue(machine.lives().size() > scenario.parts().size(), "a filter was replaced");
    return machine.lives().stream().map(PartLife::failsAtHours).toList();
  }
}
