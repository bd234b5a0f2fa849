package org.hoursleft.fleet.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.SQLException;
import java.util.List;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.fleet.store.Sql;

/** The forecasts of the part that is fitted now, thinned to what a chart can show. */
public final class LifeView {
  private static final int POINTS = 400;
  private static final int SERVICES_SEARCHED = 1000;

  private LifeView() {}

  public static ArrayNode of(Sql sql, String machine, String part) throws SQLException {
    PartRecords records = new PartRecords(sql, machine, part).known();
    ArrayNode points = Json.array();
    List<PartRecords.Row> newest = records.newest("forecast", 1, null);
    if (newest.isEmpty()) {
      return points;
    }
    String epoch = newest.get(0).epoch();
    long fittedSeq = 0;
    for (PartRecords.Row service : records.newest("service", SERVICES_SEARCHED, null)) {
      if (service.epoch().equals(epoch) && isReplacement(Json.parse(service.body()))) {
        fittedSeq = Math.max(fittedSeq, service.seq());
      }
    }
    JsonNode previous = Json.object();
    for (ObjectNode forecast : records.spread(epoch, fittedSeq, POINTS)) {
      if (!isDated(forecast)) {
        continue;
      }
      if (startsAnew(previous, forecast)) {
        points.removeAll();
      }
      previous = forecast.deepCopy();
      points.add(
          forecast.retain(
              "age", "hours", "level", "limit", "parameter", "remaining", "observation"));
    }
    return points;
  }

  public static boolean isReplacement(JsonNode record) {
    return record.path("action").asText().equals("replace");
  }

  /**
   * Whether the later forecast is of another unit, or counts its age in another way, though no
   * replacement was seen between.
   */
  public static boolean startsAnew(JsonNode earlier, JsonNode later) {
    double fitted = Json.number(later, "installed_at") - Json.number(earlier, "installed_at");
    return (isDated(earlier) && hasUnknownAge(earlier) != hasUnknownAge(later))
        || time(later) < time(earlier)
        || Math.abs(fitted) > 0;
  }

  /**
   * Whether nobody knows when this forecast's unit was fitted.
   *
   * @since 0.2.0
   */
  public static boolean hasUnknownAge(JsonNode forecast) {
    return forecast.path("installed_at").isNull();
  }

  /** The forecast that follows a retraction may have neither an age nor hours. */
  private static boolean isDated(JsonNode forecast) {
    return !Double.isNaN(time(forecast));
  }

  private static double time(JsonNode forecast) {
    return Json.number(forecast, hasUnknownAge(forecast) ? "hours" : "age");
  }
}
