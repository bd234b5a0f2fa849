package org.hoursleft.fleet.web;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Clock;
import java.util.Arrays;
import org.hoursleft.analysis.table.CsvWriter;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.fleet.plan.SeasonPlan;
import org.hoursleft.fleet.store.Database;
import org.jspecify.annotations.Nullable;

/** The season plan as JSON and as two tables. */
record PlanRoutes(Database database, Clock clock) {
  private static final String PARTS =
      "machine,part,part_type,state,chance,at_least,p10,p50,p90,last_heard,unheard";
  private static final String SPARES = "part_type,order,expected,parts,unknown,unheard,short_lived";

  void addTo(Routes routes) {
    routes.get("/plan", this::json);
    routes.get(
        "/plan/parts.csv",
        at -> at.csv("season-parts.csv", table(PARTS, plan(at, Long.MAX_VALUE).parts(0))));
    routes.get(
        "/plan/spares.csv",
        at -> at.csv("season-spares.csv", table(SPARES, plan(at, 0).spares(confidence(at)))));
  }

  private static double hours(Exchange at) {
    return at.number("hours", Double.NaN, 0, 100_000);
  }

  private static double confidence(Exchange at) {
    return at.number("confidence", 0.9, 0.5, 0.999);
  }

  private SeasonPlan plan(Exchange at, long listed) {
    double hours = hours(at);
    return database.read(sql -> SeasonPlan.of(sql, hours, at.search(), listed, clock.millis()));
  }

  private void json(Exchange at) {
    ObjectNode answer = Json.object().put("hours", hours(at)).put("confidence", confidence(at));
    SeasonPlan plan = plan(at, at.offset() + at.limit(50, 1000));
    answer.putArray("spares").addAll(plan.spares(confidence(at)));
    ArrayNode parts = answer.put("total", plan.size()).putArray("parts");
    plan.parts(at.offset()).forEach(parts::add);
    at.json(answer);
  }

  private static StringBuilder table(String header, Iterable<ObjectNode> rows) {
    String[] columns = header.split(",", -1);
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text).row((Object[]) columns);
    for (ObjectNode row : rows) {
      csv.row(Arrays.stream(columns).map(column -> cell(row.findPath(column))).toArray());
    }
    return text;
  }

  private static @Nullable Object cell(JsonNode value) {
    if (value.isNumber()) {
      return value.numberValue();
    }
    return value.isNull() ? null : value.asText();
  }
}
