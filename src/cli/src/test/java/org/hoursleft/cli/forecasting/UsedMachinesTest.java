package org.hoursleft.cli.forecasting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.hoursleft.cli.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Own baselines, unknown ages and warnings, from the command line. */
class UsedMachinesTest {
  @TempDir Path folder;

  /** A unit is its first level and its life, at the end of which it reads 55 % of that level. */
  private Path pressures(String name, double untilShare, double... levelsAndLives)
      throws IOException {
    StringBuilder text = new StringBuilder("unit,time,value\n");
    for (int i = 0; i < levelsAndLives.length; i += 2) {
      double life = levelsAndLives[i + 1];
      for (int hours = 0; hours <= untilShare * life; hours += 100) {
        text.append(
            "u" + i + "," + hours + "," + levelsAndLives[i] * (1 - 0.45 * hours / life) + "\n");
      }
    }
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void trainsPredictsAndBacktestsByOwnBaseline() throws IOException {
    Path fleet =
        pressures(
            "fleet.csv", 1.1, 250, 4000, 500, 4400, 330, 5000, 410, 5600, 290, 6000, 460, 4700);
    Path model = folder.resolve("m.json");
    JsonNode summary =
        Run.of("train", fleet, "--limit", "55%", "-o", model, "--json").json().get(0);
    assertEquals(6, summary.get("ended").asInt());
    assertEquals(0.55, summary.get("baseline_share").asDouble());

    Path now = pressures("now.csv", 0.8, 520, 5000, 240, 5000);
    for (JsonNode unit : Run.of("predict", now, "--model", model, "--json").json()) {
      assertEquals(1000, unit.at("/remaining/p50").asDouble(), 60);
      assertEquals(0.55, unit.get("limit").asDouble() / unit.get("baseline").asDouble(), 1e-6);
      assertEquals("[]", unit.get("warnings").toString());
    }
    JsonNode score = Run.of("backtest", fleet, "--limit", "55 %", "--json").json().get(0);
    assertTrue(score.get("error").asDouble() < 0.03, score.toString());

    JsonNode unknown =
        Run.of("predict", now, "--model", model, "--unknown-age", "--json").json().get(0);
    assertTrue(unknown.get("age").isNull());
    assertEquals("unknown_age", unknown.at("/warnings/0/code").asText());
  }

  @Test
  void aLastReadingPastTheLimitWarnsInTheTableAndInJson() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("now.csv"),
            "unit,time,value\na,0,1\na,200,1.4\na,400,1.7\na,600,2.2\na,800,2.5\na,1000,14\n");
    JsonNode forecast = Run.of("predict", file, "--limit", 10, "--json").json().get(0);
    assertNotEquals("ok", forecast.get("state").asText());
    assertEquals("reading_in_doubt", forecast.at("/warnings/0/code").asText());
    Run table = Run.of("predict", file, "--limit", 10);
    assertTrue(table.out().contains("reading in doubt"), table.out());
    assertTrue(table.err().contains("only later ones can confirm it"), table.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--limit 100%; a share of the baseline must be",
        "--limit x%; 'x' is not a number",
        "--limit 55% --limit 60%; one fixed limit and one share",
        "--limit 55% --limit -3; must be above 0",
        "--limit 55% --direction rising; contradicts the share",
        "--limit 55% --link 2*blowby --link-sd 1; read directly"
      })
  void refusesAShareThatMeansNothing(String flags, String cause) throws IOException {
    Stream<Object> head = Stream.of("predict", pressures("now.csv", 0.5, 400, 5000));
    Run run = Run.of(Stream.concat(head, Stream.of(flags.split(" "))).toArray());
    assertEquals(2, run.exitCode());
    assertTrue(run.err().contains(cause), run.err());
  }
}
