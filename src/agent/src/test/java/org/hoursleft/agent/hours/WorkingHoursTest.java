package org.hoursleft.agent.hours;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hoursleft.agent.Rig;
import org.hoursleft.prognosis.wear.WearModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Expected hours are worked out by hand from the readings in each case. */
class WorkingHoursTest {
  private static final String PART = "parts: [{name: p, limit: 100, window_hours: 0}]\n";
  private static final String METERED = "hour_meter: hours\n" + PART;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1200                                  | 1200                                  |
          11300 14680 31270                     | 11300 14680 31270                     |
          0 28443 52915 72070                   | 0 28443 52915 72070                   |
          0 100 200 10000 10100                 | 0 100 200 10000 10100                 |
          0 10 20 20000 40000 60000 80000       | 0 10 20 20000 40000 60000 80000       |
          0 5000 5010 5020                      | 0 5000 5010 5020                      |
          0 5000 5000 5000 5001                 | 5000 5000 5000 5001                   |
          5 5 6 6 7                             | 5 5 6 6 7                             |
          10 11 12 500 501                      | 10 11 12 500 501                      |
          0 250 0 750 1000                      | 0 250 750 1000                        |
          1000 999999 1000 1000                 | 1000 1000 1000                        |
          10 11 12 999999                       | 10 11 12                              |
          10 11 12 -5 NaN 13                    | 10 11 12 13                           |
          10 11 12 5000 5000 13                 | 10 11 12 13                           |
          900000 900001 10 11 12 13             | 10 11 12 13                           |
          1000 1001 1002 0 0 0 0 0 1003         | 1000 1001 1002 1003                   |
          980 990 1000 970 980 990 1010         | 980 990 1000 1010                     |
          500 501 502 0 1 2                     | 500 501 502 502 503 504               | replaced
          500 501 502 70000 70001 70002         | 500 501 502 502 503 504               | replaced
          500 501 502 0 1 2 505 506 507         | 500 501 502 502 503 504 505 506 507   | replaced replaced
          9997 9998 9999 0 1 2                  | 9997 9998 9999 10000 10001 10002      | rolled_over
          65533 65534 65535 1 2 3               | 65533 65534 65535 65537 65538 65539   | rolled_over
          """)
  void readingsBecomeTheseAges(String readings, String ages, String events) {
    Rig rig = Rig.of(folder, METERED);
    for (String reading : readings.split(" +")) {
      rig.line("hours=%s,value=1", reading);
    }
    rig.pass(2);
    assertEquals(
        Arrays.stream(ages.split(" +")).map(age -> age + ".0").toList(),
        rig.column("forecast", "/age"));
    assertEquals(events == null ? "" : events, String.join(" ", rig.column("meter", "/event")));
  }

  @Test
  void oneWildReadingAnywhereInAHistoryChangesNoForecast() {
    Random random = new Random(1);
    for (int run = 0; run < 120; run++) {
      double step = Math.pow(10, random.nextInt(5));
      double hours = step * (20 + random.nextInt(20));
      int wildAt = run % 10;
      double wild = new double[] {0, hours / 50, 4294967295.0, hours + 1000 * step}[run / 10 % 4];
      if (wildAt == 0 && wild < hours) {
        continue; // That is a history whose first step is long.
      }
      Rig rig = Rig.of(folder, METERED);
      List<double[]> rows = new ArrayList<>();
      for (int i = 0; i < 10; i++) {
        if (i == wildAt) {
          rig.line("hours=%s,value=77", wild);
        }
        if (i < 9) {
          rows.add(new double[] {hours, 10 + 5 * i + random.nextGaussian()});
          rig.line("hours=%s,value=%s", hours, rows.get(i)[1]);
          hours += step * (0.5 + random.nextDouble());
        }
      }
      List<JsonNode> forecasts = rig.pass(2).records("forecast");
      assertEquals(rows.size(), forecasts.size(), "run " + run);
      JsonNode expected = Rig.expected(WearModel.withoutFleet(100), rows);
      assertEquals(Rig.essence(expected), Rig.essence(forecasts.get(8)), "run " + run);
    }
  }

  @Test
  void aBelievableReadingThatProvesWildIsRetracted() {
    Rig rig = Rig.of(folder, METERED).line("hours=60000,value=99").pass(2);
    assertEquals(60000, rig.forecast().get("provisional_from").asDouble());
    List<double[]> rows = new ArrayList<>();
    for (int i = 1; i <= 12; i++) {
      rows.add(new double[] {100 * i, 5 * i + i % 2});
      rig.line("hours=%s,value=%s", 100 * i, 5 * i + i % 2).pass(2);
      if (i == 6) {
        rig.line("hours=1500,value=99").pass(2);
      }
    }
    assertEquals(List.of("60000.0", "1500.0"), rig.column("meter", "/from"));
    JsonNode expected = Rig.expected(WearModel.withoutFleet(100), rows);
    assertEquals(Rig.essence(expected), Rig.essence(rig.forecast()));
  }

  @Test
  void valuesOnLinesOfTheirOwnTakeTheHoursBeforeThem() {
    Rig rig = Rig.of(folder, METERED);
    for (int hours : new int[] {100, 400, 2000}) {
      rig.line("hours=%s", hours).line("value=1").line("value=2");
    }
    assertEquals(
        List.of("100.0", "100.0", "400.0", "400.0", "2000.0", "2000.0"),
        rig.pass(2).column("forecast", "/age"));
  }

  @Test
  void withoutAMeterOnlyRunningTimeCounts() {
    Rig rig = Rig.of(folder, "start_hours: 3000\nparts: [{name: p, limit: 100}]");
    for (int rpm : new int[] {1500, 0, 1500}) {
      for (int i = 0; i < 720; i++) {
        rig.line("rpm=%s,value=1", rpm).pass(5);
      }
    }
    rig.pass(86_400).line("rpm=1500");
    assertEquals(3002, rig.status().get("hours").asDouble(), 0.005);
  }

  @Test
  void aSourceThatReportsOnceAMinuteStillCounts() {
    Rig rig = Rig.of(folder, PART);
    for (int i = 0; i <= 120; i++) {
      rig.line("value=%s", i).pass(60);
    }
    assertEquals(2, rig.status().get("hours").asDouble(), 0.02);
  }

  @Test
  void hoursAreCountedOnWhileTheMeterIsSilent() {
    Rig rig = Rig.of(folder, "hour_meter: hours\nparts: [{name: p, limit: 100}]");
    rig.line("hours=200").line("hours=200");
    for (int i = 0; i <= 3 * 720; i++) {
      rig.line("engine_speed=1500,value=%s", i).pass(5);
    }
    assertEquals(203, rig.status().get("hours").asDouble(), 0.005);
    assertTrue(rig.machine.problems().toString().contains("being counted"));
    rig.line("hours=203.05,engine_speed=1500");
    assertEquals(203.05, rig.status().get("hours").asDouble());
    assertEquals(List.of(), rig.machine.problems());
  }
}
