package org.hoursleft.agent.hours;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.Rig;
import org.hoursleft.prognosis.wear.WearModel;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Without windows, a history gives one record a reading, and the forecast of the library alone. */
class RecordedHistoryTest {
  private enum Play {
    AT_ONCE,
    LINE_BY_LINE,
    WITH_NOISE,
    WITH_A_WILD_READING
  }

  @TempDir Path folder;
  private final List<String> faults = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({
    "gaas_laser, 6, 4",
    "virkler_crack, 49.8, 4",
    "dust_filter, 500, 4",
    "cylinder_liner, 4, 32",
    "nasa_milling, 0.45, 16"
  })
  void publicHistories(String name, double limit, int units) throws IOException {
    Map<String, List<double[]>> histories = new LinkedHashMap<>();
    List<String> lines = Files.readAllLines(Needs.sharedData("wear/" + name + ".csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      if (!cells[2].isEmpty()) {
        histories
            .computeIfAbsent(cells[0], unit -> new ArrayList<>())
            .add(new double[] {Double.parseDouble(cells[1]), Double.parseDouble(cells[2])});
      }
    }
    histories.values().stream().limit(units).forEach(rows -> playEveryWay(rows, limit));
    assertEquals(List.of(), faults);
  }

  @ParameterizedTest
  @CsvSource({
    "0 5000 5010 5020 5030",
    "0 10 20 30 120 130 140",
    "1 5000 5001 9000",
    "14000 14100 31000",
    "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30"
  })
  void unevenStepsAndValuesThatRepeat(String hours) {
    List<double[]> rows = new ArrayList<>();
    for (String at : hours.split(" ")) {
      rows.add(new double[] {Double.parseDouble(at), Math.floorDiv(rows.size(), 4)});
    }
    playEveryWay(rows, 20);
    assertEquals(List.of(), faults);
  }

  @Test
  void aCoarseGaugeThatKeepsItsFirstValueForLong() {
    List<double[]> rows = new ArrayList<>();
    for (int i = 0; i < 70; i++) {
      rows.add(new double[] {10 * i, Math.floorDiv(i, 30)});
    }
    playEveryWay(rows, 20);
    assertEquals(List.of(), faults);
  }

  private void playEveryWay(List<double[]> rows, double limit) {
    for (Play play : Play.values()) {
      Rig rig =
          Rig.of(
              folder,
              "hour_meter: hours\nparts: [{name: p, limit: %s, window_hours: 0}]".formatted(limit));
      List<String> ages = new ArrayList<>();
      String what = play + " " + rows.stream().limit(8).map(row -> row[0]).toList();
      for (double[] row : rows) {
        if (play == Play.WITH_NOISE) {
          rig.line("\u0000\u00ff~").line("hours=7,value=1*00").line("value=NaN").line("hours=");
        } else if (play == Play.WITH_A_WILD_READING && ages.size() == rows.size() / 2) {
          rig.line("hours=9999999,value=%s", row[1]);
        }
        rig.line("hours=%s,value=%s", row[0], row[1]);
        ages.add(String.valueOf(row[0]));
        if (play == Play.LINE_BY_LINE && rig.pass(2).forecast().get("age").asDouble() != row[0]) {
          faults.add(what + " waits at " + row[0]);
        }
      }
      JsonNode expected = Rig.expected(WearModel.withoutFleet(limit), rows);
      if (!ages.equals(rig.pass(2).column("forecast", "/age"))
          || !rig.records("meter").isEmpty()
          || !Rig.essence(expected).equals(Rig.essence(rig.forecast()))) {
        faults.add(what + " gave " + rig.column("forecast", "/age").stream().limit(8).toList());
      }
    }
  }
}
