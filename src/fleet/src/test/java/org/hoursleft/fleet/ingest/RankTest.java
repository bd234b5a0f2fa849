package org.hoursleft.fleet.ingest;

import static org.hoursleft.fleet.Wire.forecast;
import static org.hoursleft.fleet.Wire.status;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import org.hoursleft.fleet.Office;
import org.hoursleft.fleet.message.Urgency;
import org.hoursleft.fleet.store.Sql;
import org.hoursleft.fleet.view.FleetView;
import org.hoursleft.fleet.view.Search;
import org.hoursleft.fleet.work.Counters.Count;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A batch reads few of a machine's parts. The expected values are worked out from all of them. */
class RankTest {
  @Test
  void aMachineAlwaysStandsWhereItsFirstPartDoesAndIsFoundByItsParts(@TempDir Path folder)
      throws Exception {
    Random random = new Random(1);
    try (Office office = new Office(folder.resolve("fleet.db"))) {
      long seq = 0;
      for (int batch = 0; batch < 400; batch++) {
        ObjectNode[] messages = new ObjectNode[1 + random.nextInt(3)];
        for (int i = 0; i < messages.length; i++) {
          messages[i] = any(random, ++seq);
        }
        office.hear(messages);
        office.database.change(RankTest::check);
      }
    }
  }

  @Test
  void aBatchOfManyMachinesKeepsEachOnesOrder(@TempDir Path folder) throws Exception {
    int machines = 601;
    ObjectNode[] messages = new ObjectNode[2 * machines];
    for (int i = 0; i < machines; i++) {
      messages[i] = forecast("m" + i, "first", 1, "worn", 0);
      messages[machines + i] = forecast("m" + i, "second", 1, "plan", 100);
    }
    try (Office office = new Office(folder.resolve("fleet.db"))) {
      office.hear(messages);
      var counts = office.database.read(sql -> FleetView.counts(sql, new Search("rings")));
      assertEquals(machines, counts.get("plan"));
      assertEquals(2 * machines, office.counters.get(Count.RECORDS_STORED));
    }
  }

  private static ObjectNode any(Random random, long seq) {
    String part = "p" + random.nextInt(5);
    if (random.nextInt(15) == 0) {
      ObjectNode status = status("m1", "a", 1, seq);
      status.putObject("parts").putObject(part);
      return status;
    }
    String state = Urgency.STATES.get(random.nextInt(Urgency.STATES.size()));
    return forecast("m1", "a", seq, state, random.nextInt(4))
        .put("part", part)
        .put("part_type", random.nextInt(10) == 0 ? "rare" : "common");
  }

  private static void check(Sql sql) throws SQLException {
    List<Part> parts =
        sql.list("SELECT " + Part.COLUMNS + " FROM parts WHERE retired = 0", Part::of);
    TreeSet<String> words = new TreeSet<>();
    parts.forEach(part -> words.addAll(List.of(part.name(), part.type())));
    sql.each(
        "SELECT urgency, first_p10, first_part, search FROM machines",
        row -> {
          assertEquals(
              parts.stream().map(Rank::of).min(Rank.ORDER).orElseThrow(),
              new Rank(row.getInt(1), row.getDouble(2), row.getString(3)));
          assertEquals("m1\n" + String.join("\n", words), row.getString(4));
        });
  }
}
