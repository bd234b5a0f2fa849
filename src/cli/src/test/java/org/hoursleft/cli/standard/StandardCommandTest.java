package org.hoursleft.cli.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hoursleft.cli.Run;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class StandardCommandTest {
  private static final Path EXAMPLES = Needs.root().resolve("examples/standard");
  private static final String LINE =
      "readings: {time: [0, 1, 2, 3, 4, 5], value: [0, 1, 2, 3, 4, 5]}\n";

  @TempDir Path folder;

  static List<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(EXAMPLES)) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  private static JsonNode example(String name) throws IOException {
    return Run.of("standard", EXAMPLES.resolve(name + ".yaml"), "--json").json().get(0);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private void assertRefused(String text, String message) throws IOException {
    Run run = Run.of("standard", write("case.yaml", text));
    assertEquals(2, run.exitCode(), run.out() + run.err());
    assertTrue(run.err().contains(message), run.err());
  }

  @ParameterizedTest
  @MethodSource("examples")
  void everyExampleGivesBothColumnsAndAPage(Path file) throws IOException {
    Path page = folder.resolve("page.html");
    JsonNode sheet = Run.of("standard", file, "--json", "--report", page).json().get(0);
    assertTrue(sheet.at("/printed/residual_life").isNumber(), sheet.toString());
    assertTrue(sheet.at("/corrected/gamma_life").isNumber(), sheet.toString());
    assertTrue(
        sheet.at("/corrected/gamma_life").asDouble()
            < sheet.at("/corrected/residual_life").asDouble());
    assertTrue(Files.readString(page).contains("Path to the limit"));
  }

  /** By the true link the limit is a blow-by of 250^(2/3), and the last reading is 21.46. */
  @ParameterizedTest
  @ValueSource(
      strings = {"1.1", "2.1", "2.1-few-direct", "2.2", "2.3", "3-powers", "3-spline", "3.3"})
  void theModelFileGivesPredictTheSameForecast(String name) throws IOException {
    Path model = folder.resolve("model.json");
    JsonNode sheet =
        Run.of("standard", EXAMPLES.resolve(name + ".yaml"), "--json", "-o", model).json().get(0);
    JsonNode forecast =
        Run.of("predict", EXAMPLES.resolve("readings.csv"), "--model", model, "--json")
            .json()
            .get(0);
    assertEquals(sheet.at("/corrected/remaining"), forecast.get("remaining"));
    double life = 3000 * (Math.pow(Math.pow(250, 2 / 3.0) / 21.46, 1 / 1.5) - 1);
    assertEquals(life, forecast.at("/remaining/p50").asDouble(), 0.15 * life);
  }

  /**
   * By hand from appendix 4: (2.43·280^(1/1.81) + 0.03·170 + 4.58)^1.3 = 224.4, and 22.0 h from
   * 200.
   */
  @Test
  void appendixFour() throws IOException {
    assertEquals(231.5 + 224.4, example("appendix-4-case-1").at("/printed/level").asDouble(), 0.05);
    JsonNode sheet = example("appendix-4-wear-200");
    double life = sheet.at("/printed/residual_life").asDouble();
    assertEquals(22.0, life, 0.05);
    assertEquals(68.5 * 35 / Math.pow(68.5 / life, 3), sheet.at("/printed/d1").asDouble(), 1e-3);
    assertEquals(400 / Math.pow(68.5 / life, 2), sheet.at("/printed/d3").asDouble(), 1e-3);
    double end = 60 + sheet.at("/corrected/residual_life").asDouble();
    assertEquals(68.5, 0.66 * (end - 60) + 0.97 * (Math.pow(end, 1.3) - Math.pow(60, 1.3)), 1e-4);
  }

  @Test
  void warnsOnlyWhenTheColumnsDifferByOverTenPercent() throws IOException {
    assertTrue(example("1.1").get("warnings").toString().contains("printed residual life"));
    assertFalse(example("1.4").get("warnings").toString().contains("printed residual life"));
  }

  @Test
  void aMachineLastsUntilItsFirstLimit() throws IOException {
    Path near = write("near.yaml", "limit: 8\n" + LINE);
    Path far = write("far.yaml", "limit: 30\n" + LINE);
    JsonNode whole = Run.of("standard", far, near, "--json").json().get(2);
    assertEquals("near.yaml", whole.get("first_case").asText());
    assertEquals(3, whole.at("/corrected/residual_life").asDouble(), 1e-3);
  }

  @Test
  void noLifeIsExplained() throws IOException {
    assertTrue(
        Run.of("standard", write("a.yaml", "limit: 4\n" + LINE))
            .out()
            .contains("has been reached"));
    Path away = write("b.yaml", "limit: -4\ndirection: falling\n" + LINE);
    assertTrue(Run.of("standard", away).out().contains("do not move towards the limit"));
    Path few = write("c.yaml", "limit: 9\nreadings: {time: [0, 1], value: [0, 1]}");
    assertTrue(
        Run.of("standard", few, "--report", folder.resolve("c.html")).out().contains("needs 5"));
  }

  @Test
  void faultsNameLineAndCause() throws IOException {
    assertRefused("limt: 4\n", "line 1: limt: unknown key; did you mean 'limit'?");
    assertRefused("limit: 4\n", "'readings' is missing");
    assertRefused("limit: 9\nsituation: 1.5\n", "line 2: situation: unknown situation");
    assertRefused("limit: 9\nsituation: 2.1\n" + LINE, "needs 'pairs'");
    assertRefused("limit: 9\ngamma: 0.9\n" + LINE, "in percent");
    assertRefused("limit: 9\nparameters: [a, b]\nlink: {a: 1, error: 0}\n", "takes one parameter");
    assertRefused(
        "limit: 9\nsituation: 3.3\nlink: {formula: 2 * valu, error: 0}\n", "at character 5");
    assertRefused("limit: 9\nreadings: {time: [0, 1], value: [1]}", "1 readings for 2 times");
    String fit = "limit: 9\nsituation: 2.3\nparameters: [a, b]\npairs: pairs.csv\n";
    write(
        "pairs.csv",
        "unit,time,a,b,value\n1,1,1,2,1\n1,2,2,4,2\n1,3,3,6,4\n1,4,4,8,4\n1,5,5,10,6\n");
    assertRefused(fit, "line 4: pairs: the link's terms are collinear");
    write("pairs.csv", "unit,time,a,b,value\n1,1,1,2,\n1,2,,,2\n");
    assertRefused(fit, "few_direct");
  }

  @Test
  void anOutputNeverReplacesAnInput() throws IOException {
    Path readings = write("r.csv", "unit,time,value\n1,0,0\n");
    Run run = Run.of("standard", write("case.yaml", "limit: 9\nreadings: r.csv"), "-o", readings);
    assertEquals(2, run.exitCode());
    assertEquals("unit,time,value\n1,0,0\n", Files.readString(readings));
  }
}
