package org.hoursleft.fleet.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.hoursleft.fleet.message.Json;

/** An agent retracts provisional forecasts that rested on a false reading of the hour meter. */
record Retractions(List<ObjectNode> events) {
  static final Retractions NONE = new Retractions(List.of());

  /** Picks them from the meter records of one epoch. */
  static Retractions among(List<ObjectNode> meter) {
    return new Retractions(
        meter.stream().filter(event -> event.path("event").asText().equals("retracted")).toList());
  }

  /** Whether this record of the same epoch is void. */
  boolean cover(String body) {
    if (events.isEmpty()) {
      return false;
    }
    JsonNode record = Json.parse(body);
    return record.has("provisional_from") && events.stream().anyMatch(by -> retracts(by, record));
  }

  private static boolean retracts(JsonNode event, JsonNode forecast) {
    double hours = Json.number(forecast, "hours");
    return Json.number(forecast, "seq") < Json.number(event, "seq")
        && hours >= Json.number(event, "from")
        && hours <= Json.number(event, "to");
  }
}
