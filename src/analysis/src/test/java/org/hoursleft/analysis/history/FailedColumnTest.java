package org.hoursleft.analysis.history;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.analysis.backtest.Lives;
import org.hoursleft.analysis.table.TableOptions;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.prognosis.wear.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FailedColumnTest {
  private final List<String> notes = new ArrayList<>();
  @TempDir private Path folder;

  private List<History> table(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("fleet.csv"), text);
    return Histories.readToFailure(file, TableOptions.defaults(notes::add), List.of(), true);
  }

  /** Each text holds one unit's cells, ten hours apart. */
  private List<History> units(String... cells) throws IOException {
    StringBuilder text = new StringBuilder("unit,time,value,Failed\n");
    for (int unit = 0; unit < cells.length; unit++) {
      int time = 0;
      for (String cell : cells[unit].split(",", -1)) {
        time += 10;
        text.append("u" + unit + "," + time + ",2," + cell + "\n");
      }
    }
    return table(text.toString());
  }

  private static double life(History history) {
    return Lives.of(history, List.of(Limit.FAILURE));
  }

  private void refused(String words, String... cells) {
    String message = String.valueOf(assertThrows(BadInput.class, () -> units(cells)).getMessage());
    assertTrue(message.contains("fleet.csv") && message.contains(words), message);
  }

  @Test
  void everyWayToMarkAFailureGivesOneInTheLastRow() throws IOException {
    for (History unit : units("0,0,1", "1,1,1", ",,1", "no,No,YES", "false,,true", "yes,,yes")) {
      assertArrayEquals(new double[] {0, 0, 1}, unit.column(History.FAILED), unit.unit());
      assertEquals(30, life(unit));
    }
    assertEquals(List.of(), notes);
  }

  @Test
  void aUnitThatDidNotFailHasNoLife() throws IOException {
    for (History unit : units("0,1", "0,0", ",censored", ",").subList(1, 4)) {
      assertArrayEquals(new double[] {0, 0}, unit.column(History.FAILED));
      assertEquals(Double.NaN, life(unit));
    }
    assertTrue(notes.get(0).contains("line 9: 'failed' is empty in all rows"), notes.toString());
  }

  @Test
  void theLastRowIsTheLatestAndWithoutTheColumnEveryUnitFailed() throws IOException {
    assertEquals(20, life(table("unit,time,value,failed\na,20,3,1\na,10,2,0\n").get(0)));
    assertEquals(20, life(table("unit,time,value\na,10,2\na,20,3\n").get(0)));
  }

  @Test
  void aFailureWhoseTimeIsInDoubtIsRefused() {
    refused("line 4: 'failed' is 0 after the 1 on line 3", "0,1,0");
    refused("line 3: 'failed' is 1, yet the unit goes on to line 4", "0,1,1");
    refused("line 2: 'failed' is 1, yet the unit goes on to line 4", "1,,");
    refused("no unit failed: 'failed' has no 1 from line 2 to line 5", "0,0", "no,");
    refused("neither 1 (yes) nor 0 (no)", "0,2");
  }
}
