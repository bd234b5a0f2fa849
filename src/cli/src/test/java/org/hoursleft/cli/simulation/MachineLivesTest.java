package org.hoursleft.cli.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.cli.Run;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped profiles and models, on machines whose seeds no model was trained on. */
class MachineLivesTest {
  private static String printed;
  private static JsonNode total;
  private static List<JsonNode> rows;

  @BeforeAll
  static void runTwoHundredMachines() throws Exception {
    Run run =
        Run.of(
            "simulate",
            "tractor",
            "old-tractor",
            "combine",
            "--machines",
            200,
            "--verify",
            "--json");
    printed = run.out() + run.err();
    // Each target has its own test below, so the exit code, which sums them up, is set aside.
    List<JsonNode> lines = new Run(0, run.out(), run.err()).json();
    assertTrue(lines.size() > 2, printed);
    total = lines.get(lines.size() - 2);
    rows =
        lines.subList(0, lines.size() - 2).stream()
            .filter(line -> line.get("type").asText().equals("score"))
            .toList();
    assertEquals(9, rows.size(), printed);
  }

  @Test
  void intervalsHoldTheTruthFourTimesInFive() {
    assertTrue(total.get("stated").asDouble() > 0.9, printed);
    assertEquals(0.80, total.get("covered").asDouble(), 0.05, printed);
    assertOfEachRow(row -> row.get("enough_for_coverage").asBoolean());
    assertOfEachRow(
        row -> row.get("covered").asDouble() >= 0.7 && row.get("covered").asDouble() <= 0.9);
  }

  @Test
  void failuresAreWarnedOfAHundredHoursAhead() {
    assertTrue(total.get("failures").asInt() >= 600, printed);
    assertOfEachRow(row -> row.get("warned").asDouble() >= 0.95);
  }

  @Test
  void soundPartsAreSeldomCalledUrgent() {
    assertOfEachRow(row -> row.get("false_urgent").asDouble() < 0.02);
  }

  private static void assertOfEachRow(Predicate<JsonNode> target) {
    assertEquals(List.of(), rows.stream().filter(target.negate()).toList());
  }

  @ParameterizedTest
  @ValueSource(strings = {"tractor", "old-tractor", "combine"})
  void everyShippedModelSaysThatItIsSimulated(String profile) {
    Path file = Needs.root().resolve("device-config").resolve(profile).resolve("agent.yaml");
    AgentConfig.read(file)
        .parts()
        .forEach(part -> assertTrue(part.model().simulated(), part.name()));
  }
}
