package org.hoursleft.cli.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.cli.AgentRun;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;

/** The unedited tractor profile on 59 working hours of a young, sound Kirovets. */
class RealTractorTest {
  static final String LOG = "tractors/kirovets-a.log";
  static final Path PROFILE = Needs.root().resolve("device-config/tractor/agent.yaml");

  /** The first reading of the log's hour meter. */
  private static final double FIRST_HOURS = 169.5;

  @Test
  void aReplayGivesAForecastFromReadingsAndNoAlarm() throws Exception {
    assertSound(AgentRun.of("replay", PROFILE, Needs.sharedData(LOG), "--json").json());
  }

  /** Returns the last forecast of the crank bearings. */
  static JsonNode assertSound(List<JsonNode> records) {
    records.forEach(record -> assertNotEquals("alarm", record.get("type").asText(), "" + record));
    List<JsonNode> forecasts =
        records.stream()
            .filter(record -> record.get("type").asText().equals("forecast"))
            .filter(record -> record.get("part").asText().equals("crank-bearings"))
            .toList();
    forecasts.forEach(
        each -> assertFalse(each.get("state").asText().matches("plan|urgent|worn"), "" + each));
    JsonNode first =
        forecasts.stream().filter(RealTractorTest::restsOnReadings).findFirst().orElseThrow();
    assertTrue(first.get("hours").asDouble() - FIRST_HOURS <= 20, first.toString());
    JsonNode last = forecasts.get(forecasts.size() - 1);
    assertTrue(restsOnReadings(last), last.toString());
    assertEquals("ok", last.get("state").asText());
    // A farm diesel is overhauled after some thousands of hours, and hardly any sees 20,000.
    double median = last.at("/remaining/p50").asDouble();
    assertTrue(median > 2_000 && median < 20_000, last.toString());
    return last;
  }

  private static boolean restsOnReadings(JsonNode forecast) {
    return forecast.at("/observation/oil_pressure").isNumber()
        && forecast.at("/remaining/p50").isNumber()
        && !forecast.path("warnings").findValuesAsText("code").contains("by_age_alone");
  }
}
