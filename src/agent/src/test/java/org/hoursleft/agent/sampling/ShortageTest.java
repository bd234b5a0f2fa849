package org.hoursleft.agent.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.hoursleft.agent.Rig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortageTest {
  private static final String KEYS =
      """
      hour_meter: hours
      parts:
        - name: p
          limit: 200
          signals: {value: oil_pressure}
          when: {rpm: [1500, null], oil_temperature: [75, 110]}
      """;
  private static final String GOOD = "rpm=1800,oil_temperature=90,oil_pressure=%d";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          rpm=900,oil_temperature=90,oil_pressure=%d    | the condition rpm: [1500, null] is never met
          rpm=1800,oil_temperature=70,oil_pressure=%d   | oil_temperature: [75, 110] is never met
          rpm=1800,oil_temperature=-273,oil_pressure=%d | 'oil_temperature' never has a reading
          rpm=1800,oil_pressure=%d                      | 'oil_temperature' never has a reading
          rpm=1800,oil_temperature=90,oil_pressure=0    | 'oil_pressure' never has a reading
          """)
  void theCauseIsNamedWithinSecondsAndForAsLongAsItLasts(String line, String cause) {
    Rig rig = Rig.of(folder, KEYS);
    for (int second = 0; second < 15; second++) {
      rig.pass(1).line("hours=100," + line, 400);
    }
    assertOnlyProblem(rig, cause);
    assertOnlyProblem(work(rig, 100, 130, line), cause);
    assertEquals(List.of(), work(rig, 130, 132, GOOD).machine.problems());
  }

  @Test
  void conditionsThatNeverComeTogetherAreSaidTo() {
    Rig rig = Rig.of(folder, KEYS);
    work(rig, 0, 1, GOOD.replace("1800", "900"));
    assertOnlyProblem(work(rig, 1, 2, GOOD.replace("90", "50")), "never met together");
  }

  @Test
  void anEngineThatSeemsNeverToRunIsNamedOnlyIfItsHoursGoOn() {
    Rig rig = Rig.of(folder, KEYS);
    for (int second = 0; second < 3600; second++) {
      rig.pass(1).line("hours=0,rpm=0,oil_pressure=0");
    }
    assertEquals(List.of(), rig.machine.problems());
    work(rig, 0, 1, GOOD.replace("1800", "0"));
    assertOnlyProblem(rig, "'running' is never met");
  }

  @Test
  void aPartThatHadReadingsIsReportedOnlyAfterADayWithout() {
    Rig rig = work(Rig.of(folder, KEYS), 0, 5, GOOD);
    assertEquals(List.of(), work(rig, 5, 13, GOOD.replace("1800", "900")).machine.problems());
    assertOnlyProblem(work(rig, 13, 17, GOOD.replace("1800", "900")), "is no longer met");
  }

  @Test
  void onlyAPartThatHadReadingsCountsDownFromThem() {
    String keys = KEYS + "sensors: {oil_temperature: {range: [-40, 150]}}";
    Rig never = work(Rig.of(folder, keys), 0, 5, GOOD.replace("90", "999"));
    assertTrue(never.machine.problems().get(0).endsWith("the part has no readings yet."));
    Rig once = work(work(Rig.of(folder, keys), 0, 5, GOOD), 5, 9, GOOD.replace("90", "999"));
    assertOnlyProblem(once, "counts down from its last good readings");
  }

  private static Rig work(Rig rig, int from, int to, String line) {
    for (int step = 20 * from; step < 20 * to; step++) {
      rig.pass(180).line("hours=%s," + line, step / 20.0, 400 + step % 7);
    }
    return rig;
  }

  private static void assertOnlyProblem(Rig rig, String words) {
    List<String> problems = rig.machine.problems();
    assertTrue(problems.size() == 1 && problems.get(0).contains(words), problems.toString());
  }
}
