package org.hoursleft.simulator.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.hoursleft.simulator.offline.Capture;
import org.hoursleft.simulator.scenario.EngineSignal;
import org.hoursleft.simulator.scenario.Scenario;
import org.hoursleft.simulator.scenario.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shares are of 1,000 machines, so their standard error is at most 0.016. */
class VarietyTest {
  private static final String PORT = "ports: {out: {protocol: lines, signals: [engine_speed]}}\n";

  /** Wear in step with the hours, to the limit at 1,000. */
  private static final String EVEN =
      "life_hours: 1000, life_scatter: 0, day_scatter: 0, load_exponent: 0, run_in_share: 0, final_share: 0";

  @TempDir Path folder;

  /** The hash is that of release 0.1.0's capture of this file, with --hours 300. */
  @Test
  void scenarioOfVersionOneSendsWhatItAlwaysDid() throws Exception {
    Scenario scenario = Scenario.read(Path.of(getClass().getResource("/scenario-v1.yaml").toURI()));
    byte[] capture = Capture.of(new Machine(scenario, 0), 300).getBytes(StandardCharsets.UTF_8);
    assertEquals(
        "29483b6ed3b375403df1c65f37e40db76121242219c8bbebb0a043bf3cb8cb8a",
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(capture)));
  }

  @Test
  void partsTakeEachShapeByItsWeight() throws Exception {
    String shapes = "shapes: {steady: {weight: 3}, plateau: {final_share: 0.9, final_from: 0.8}}";
    List<Machine> fleet = fleet("parts: {p: {" + EVEN + ", " + shapes + "}}\n");
    assertEquals(0.75, share(fleet, m -> Math.abs(first(m).levelAt(500) - 0.5) < 1e-9), 0.045);
    // At least 0.63 of the plateau's wear is final wear.
    assertEquals(0.25, share(fleet, m -> first(m).levelAt(500) <= 0.37 / 2), 0.045);
    assertEquals(1, share(fleet, m -> Math.abs(first(m).levelAt(1000) - 1) < 1e-9));
  }

  /** A step of s at a uniform time takes s - s²/2 of the life on average. */
  @Test
  void stepInWearShortensTheLife() throws Exception {
    List<Machine> fleet =
        fleet("parts: {p: {" + EVEN + ", sudden: {step_share: 1, step: [0.3, 0.3]}}}\n");
    assertEquals(1000 * (1 - 0.3 + 0.045), meanLife(fleet), 10);
    for (Machine machine : fleet.subList(0, 50)) {
      double largest = 0;
      for (double hours = 0; hours < 1000; hours += 0.25) {
        largest =
            Math.max(largest, first(machine).levelAt(hours + 1) - first(machine).levelAt(hours));
      }
      assertTrue(largest > 0.14 && largest < 0.302, "it comes within the hour: " + largest);
    }
  }

  /** Four times the rate from a uniform time leaves 1/2 + 1/8 of the life on average. */
  @Test
  void jumpInRateShortensTheLifeOfItsShareOfParts() throws Exception {
    List<Machine> fleet =
        fleet("parts: {p: {" + EVEN + ", sudden: {faster_share: 0.4, faster: [4, 4]}}}\n");
    assertEquals(0.4, share(fleet, m -> first(m).isSuddenlyDamaged()), 0.045);
    assertEquals(
        625, meanLife(fleet.stream().filter(m -> first(m).isSuddenlyDamaged()).toList()), 30);
    assertEquals(
        1000, meanLife(fleet.stream().filter(m -> !first(m).isSuddenlyDamaged()).toList()), 1e-6);
  }

  @Test
  void usedMachineHasTheMeterAndThePartsThatItsPastGives() throws Exception {
    List<Machine> fleet =
        fleet(
            "used: {share: 0.6, hours: [2400, 2600], ages_known: 0.25}\nparts: {p: {"
                + EVEN
                + "}}\n"
                + "sensors: {s: {part: p, new: 0, worn: 1000, noise: 0}}\n");
    List<Machine> used = fleet.stream().filter(m -> m.watchedFromHours() > 0).toList();
    assertEquals(600, used.size(), 62);
    assertEquals(0.25, share(used, m -> m.isAgeKnown(first(m))), 0.05);
    for (Machine machine : used) {
      assertEquals(3, first(machine).number());
      // Each of the two before it was replaced at the end of a day of up to 14 hours.
      assertEquals(2014, first(machine).installedAtHours(), 14);
      machine.advance(600);
      assertEquals(2507, machine.value(EngineSignal.ENGINE_HOURS.index()), 108);
      double age = machine.hours() - first(machine).installedAtHours();
      assertEquals(age, machine.value(EngineSignal.NAMES.size()), 0.01);
      // 30 L/h at full load are 18.7 at 60 %.
      assertEquals(18.7, machine.value(EngineSignal.TOTAL_FUEL.index()) / machine.hours(), 0.4);
    }
  }

  @Test
  void replacementOnAUsedMachineHasAKnownAge() throws Exception {
    String text =
        "used: {share: 1, hours: [2400, 2600], ages_known: 0}\nparts: {p: {" + EVEN + "}}\n";
    Machine machine = new Machine(Scenarios.steady(folder, text + PORT), 1000);
    while (!machine.isWornOut()) {
      machine.advance(3600);
    }
    assertEquals(List.of(false, true), machine.lives().stream().map(machine::isAgeKnown).toList());
  }

  @Test
  void signalsAreAbsentDeadOrIntermittentOnTheirShares() throws Exception {
    String missing =
        "missing: [{signals: [oil_temperature], absent: 0.2, dead: 0.5, intermittent: 0.2, reads: -273}]\n";
    int samples = 2000;
    int[] kinds = new int[4];
    double lostOnIntermittent = 0;
    for (Machine machine : fleet(missing + "parts: {p: {life_hours: 20}}\n")) {
      int none = 0;
      int dead = 0;
      for (int i = 0; i < samples; i++) {
        machine.advance(1800);
        none += Double.isNaN(machine.value(EngineSignal.OIL_TEMPERATURE.index())) ? 1 : 0;
        dead += machine.value(EngineSignal.OIL_TEMPERATURE.index()) == -273 ? 1 : 0;
      }
      int kind = none == samples ? 0 : dead == samples ? 1 : dead > 0 ? 2 : 3;
      kinds[kind]++;
      lostOnIntermittent += kind == 2 ? (double) dead / samples : 0;
    }
    assertEquals(200, kinds[0], 40);
    assertEquals(500, kinds[1], 48);
    assertEquals(200, kinds[2], 40);
    assertEquals(0.22, lostOnIntermittent / kinds[2], 0.05, "a real Kirovets lost 22 %");
  }

  private List<Machine> fleet(String text) throws IOException {
    Scenario scenario = Scenarios.steady(folder, text + PORT);
    return LongStream.range(0, 1000)
        .mapToObj(seed -> new Machine(scenario.as("m", seed), 0))
        .toList();
  }

  private static PartLife first(Machine machine) {
    return machine.lives().get(0);
  }

  private static double share(List<Machine> fleet, Predicate<Machine> holds) {
    return (double) fleet.stream().filter(holds).count() / fleet.size();
  }

  private static double meanLife(List<Machine> fleet) {
    return fleet.stream()
        .mapToDouble(machine -> first(machine).lifeHours())
        .average()
        .orElseThrow();
  }
}
