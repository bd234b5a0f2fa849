package org.hoursleft.fleet.web;

import static org.hoursleft.fleet.Wire.forecast;
import static org.hoursleft.fleet.Wire.json;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import org.hoursleft.fleet.Office;
import org.hoursleft.fleet.Web;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WarningsTest {
  @TempDir Path folder;

  @Test
  void warningsArePassedOnAndARecordWithoutThemHasNone() throws Exception {
    ObjectNode warned = json("{'warnings':[{'code':'of_tomorrow','text':'Look at it.'}]}");
    try (Office office = new Office(folder.resolve("fleet.db"))) {
      Web web = office.serve();
      office.hear(
          forecast("new", "a", 1, "ok", 500).setAll(warned),
          forecast("old", "a", 1, "ok", 600),
          forecast("odd", "a", 1, "ok", 700).setAll(json("{'warnings':[null,'text']}")));
      JsonNode machines = web.get("machines").get("machines");
      assertEquals(warned.get("warnings"), machines.at("/0/parts/0/warnings"));
      assertEquals(warned.get("warnings"), web.get("machines/new").at("/parts/0/warnings"));
      assertEquals("[]", machines.at("/1/parts/0/warnings").toString());
      assertEquals("[]", machines.at("/2/parts/0/warnings").toString());
    }
  }

  /** The median is 300 h, so the chance of not lasting 300 h is a half. */
  @Test
  void aForecastByAgeAloneCountsInThePlanThoughTheAgeIsUnknown() throws Exception {
    try (Office office = new Office(folder.resolve("fleet.db"))) {
      office.hear(forecast("m1", "a", 1, "no_data", 150).putNull("age").putNull("installed_at"));
      JsonNode plan = office.serve().get("plan?hours=300");
      assertEquals(0.5, plan.at("/parts/0/chance").asDouble());
      assertTrue(plan.at("/parts/0/age").isNull());
      assertEquals(1, plan.at("/spares/0/order").asInt());
      assertEquals(0, plan.at("/spares/0/unknown").asInt());
    }
  }
}
