package org.hoursleft.fleet.web;

import static org.hoursleft.fleet.Wire.forecast;
import static org.hoursleft.fleet.Wire.record;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.fleet.Office;
import org.hoursleft.fleet.Web;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expected values follow from the contract in docs/topics.md. */
class RetractionTest {
  private static ObjectNode provisional(long seq, String state, double hours, double from) {
    return forecast("m1", "a", seq, state, 50)
        .put("hours", hours)
        .put("age", hours)
        .put("provisional_from", from);
  }

  private static ObjectNode retracted(long seq, double from, double to) {
    return record("m1", "a", seq, "{'type':'meter','event':'retracted'}")
        .put("from", from)
        .put("to", to);
  }

  @Test
  void aVoidForecastIsInNoHistoryChartOrHourCount(@TempDir Path folder) throws Exception {
    try (Office office = new Office(folder.resolve("fleet.db"))) {
      Web web = office.serve();
      office.hear(provisional(1, "worn", 400_000, 400_000));
      office.hear(
          retracted(2, 400_000, 400_000), forecast("m1", "a", 3, "no_data", 0).putNull("age"));
      assertEquals("null", web.get("machines/m1").get("hours").toString());
      assertEquals("no_data", web.get("machines/m1").get("state").asText());

      office.hear(
          provisional(4, "ok", 10, 10),
          provisional(5, "plan", 90, 90),
          provisional(6, "plan", 91, 90),
          retracted(7, 90, 91).put("hours", 10),
          provisional(8, "ok", 90, 90));
      String part = "machines/m1/parts/rings/";
      assertEquals(List.of("3", "4", "8"), web.get(part + "history").findValuesAsText("seq"));
      assertEquals(List.of("4", "8"), web.get(part + "history?limit=2").findValuesAsText("seq"));
      assertEquals(List.of("10.0", "90.0"), web.get(part + "life").findValuesAsText("age"));
    }
  }
}
