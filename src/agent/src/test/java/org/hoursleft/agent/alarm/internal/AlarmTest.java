package org.hoursleft.agent.alarm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.agent.Rig;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Lines are simulated, one a second unless a test says otherwise. No hour meter is ever read. */
class AlarmTest {
  private static final String KEYS =
      """
      hour_meter: hours
      parts: []
      alarms:
        - name: low
          signal: oil_pressure
          below: {rpm: [[700, 20], [1700, 80]]}
          when: {rpm: [500, null]}
          start_seconds: 15
          hysteresis: 20
          text: Stop.
          command: [touch, sounded]
      """;

  @TempDir Path folder;
  private Rig rig;

  @BeforeEach
  void runSoundly() {
    rig = Rig.of(folder, KEYS);
    run(10, 1800, 400);
  }

  @Test
  void itIsRaisedAfterItsHoldTimeAndClearsBeyondItsHysteresis() {
    run(3, 1800, 12).run(1, 1800, 400).run(3, 1800, 12).assertStates();
    run(1, 1800, 12);
    String expected =
        "{'v':1,'type':'alarm','machine':'m1','seq':1,'hours':null,'name':'low','active':true,"
            + "'signal':'oil_pressure','value':12.0,'threshold':80.0,'text':'Stop.'}";
    assertEquals(List.of(Rig.parse(expected.replace('\'', '"'))), rig.records("alarm"));
    assertEquals("[{\"name\":\"low\",\"text\":\"Stop.\"}]", rig.status().get("alarms").toString());
    run(60, 1800, 99).run(3, 1800, 100).assertStates(true);
    run(1, 1800, 100).assertStates(true, false);
    assertTrue(rig.status().get("alarms").isEmpty());
    assertFalse(Files.exists(folder.resolve("sounded")), "only a live agent runs commands");
  }

  @ParameterizedTest
  @CsvSource({"600, 20", "1200, 50", "2400, 80"})
  void theThresholdFollowsItsLine(int rpm, int threshold) {
    run(10, rpm, threshold).assertStates();
    run(10, rpm, threshold - 1).assertStates(true);
  }

  @Test
  void stoppingAndStartingRaiseNoneButAStartWithoutOilDoes() {
    run(1, 300, 30).run(60, 0, 0).run(2, 200, 0).run(12, 800, 0).run(60, 800, 300);
    // The key is turned off, and the bus is silent until the engine has started again.
    rig.pass(45);
    run(12, 800, 0).run(60, 800, 300).run(60, 0, 0).run(15, 800, 0).assertStates();
    run(1, 800, 0).assertStates(true);
  }

  @Test
  void neitherAStopNorADeadSensorClearsIt() {
    run(5, 1800, 12).run(600, 0, 0).run(600, 0, 400);
    for (int step = 0; step < 60; step++) {
      rig.pass(180).line("hours=%s,rpm=1800", step / 20.0);
    }
    assertStates(true);
    assertEquals(
        List.of(
            "The alarm 'low' can be neither raised nor cleared: the sensor 'oil_pressure' is absent."),
        rig.machine.problems());
    run(30, 1800, 12).assertStates(true);
    run(5, 1800, 400).assertStates(true, false);
  }

  @Test
  void aPressureThatWasAlwaysZeroRaisesNoneAndOneThatFallsToZeroDoes() {
    run(5, 1800, 0).assertStates(true);
    rig = Rig.of(folder, KEYS);
    run(600, 1800, 0).run(1, 1800, 200).run(600, 1800, 0).assertStates();
  }

  @ParameterizedTest
  @ValueSource(ints = {30, 180, 900})
  void sparseSamplesRaiseItAtTheSecondLowOne(int seconds) {
    for (int pressure : new int[] {400, 400, 12, 400, 12}) {
      rig.pass(seconds).line("rpm=1800").line("oil_pressure=%s", pressure);
    }
    assertStates();
    rig.pass(seconds).line("rpm=1800").line("oil_pressure=12");
    assertStates(true);
  }

  @Test
  void aMeterReadingInDoubtDoesNotHoldItUp() {
    for (int second = 0; second < 4; second++) {
      rig.pass(1).line("hours=%s,rpm=1800,oil_pressure=12", Math.pow(9, 8 - second));
    }
    assertStates(true);
  }

  /** Five prompt clears, six more in the hour, and one raise before each and after the last. */
  @Test
  void oneThatFlapsCannotFloodTheJournalAndErrsTowardsActive() {
    for (int flap = 0; flap < 360; flap++) {
      run(5, 1800, 400).run(5, 1800, 12);
      assertEquals(1, rig.machine.alarms().size());
    }
    assertTrue(rig.records("alarm").size() <= 23, rig.records("alarm").size() + " records");
    run(610, 1800, 400);
    assertEquals(0, rig.machine.alarms().size());
  }

  @Test
  void aFallBackFillsInAtOnce() {
    rig = Rig.of(folder, "parts: []\nalarms: [{name: hot, signal: oil or coolant, above: 110}]");
    for (int second = 0; second < 30; second++) {
      rig.pass(1).line(second < 20 ? "oil=90,coolant=115" : "oil=-273,coolant=115");
    }
    assertEquals(List.of("coolant"), rig.column("alarm", "/signal"));
  }

  @Test
  void aDifferenceCanRaiseOne() {
    String keys =
        "parts: []\nderived: {drop: {difference: [a, b]}}\n"
            + "alarms: [{name: clogged, signal: drop, above: 50, hold_seconds: 0}]";
    rig = Rig.of(folder, keys).line("a=300,b=260").line("a=300,b=240");
    assertEquals(List.of("60.0"), rig.column("alarm", "/value"));
    assertEquals(List.of("drop is too high."), rig.column("alarm", "/text"));
  }

  private AlarmTest run(int seconds, int rpm, int pressure) {
    for (int second = 0; second < seconds; second++) {
      rig.pass(1).line("rpm=%s,oil_pressure=%s", rpm, pressure);
    }
    return this;
  }

  private void assertStates(Boolean... states) {
    assertEquals(
        List.of(states), rig.column("alarm", "/active").stream().map(Boolean::valueOf).toList());
  }
}
