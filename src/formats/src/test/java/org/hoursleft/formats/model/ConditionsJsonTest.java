package org.hoursleft.formats.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.prognosis.wear.Compensation;
import org.hoursleft.prognosis.wear.WearModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConditionsJsonTest {
  private static final Path FIXTURE = Path.of("src/test/resources/wear/regimes-v2.json");
  private static final String BY_HAND =
      """
      {"format": "hoursleft-model", "version": 2, "kind": "wear", "model": {"parameters": [{
        "limit": 9,
        "conditions": [{"name": "gear", "reference": 1, "shifts": [0], "factors": [0]},
                       {"name": "pto", "reference": 0, "shifts": [0], "factors": [0]}],
        "regimes": [{"low": [1, 0], "high": [1, 0], "shifts": [0], "factors": [0]},
                    {"low": [2, 0], "high": [2, 0], "shifts": [3], "factors": [1]},
                    {"low": [2, 1], "high": [2, 1], "shifts": [5], "factors": [-1]}],
        "curve": [{"of": ["gear", "pto"], "knots": [0, 0], "side": "both",
                   "shifts": [0], "factors": [0]}]}]}}
      """;

  /**
   * The fixture was trained on wear·gain + offset + (load - 55)²/8000, simulated in three gears.
   */
  @ParameterizedTest
  @CsvSource({"1, 1, 0", "2, 1.5, 0.3", "3, 0.8, -0.05"})
  void theFixtureOpensWhole(double gear, double gain, double offset) throws IOException {
    String text = Files.readString(FIXTURE);
    ModelFile file = ModelFile.parse(text, "m.json");
    assertEquals(text.replaceAll("\\s", ""), file.toJson().replaceAll("\\s", ""));
    double reading = 0.4 * gain + offset + 30 * 30 / 8000.0;
    assertEquals(
        0.4 * 1.5 + 0.3, compensationOf(text).clean(0, reading, new double[] {gear, 85}, 0), 0.01);
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0, 7",
    "2, 0, 2",
    "2, 1, NaN",
    "1, 1, NaN",
    "1, NaN, 7",
    "2, NaN, NaN",
    "NaN, 0, NaN"
  })
  void aReadingCountsOnlyIfItsRegimeIsCertain(double gear, double pto, double clean) {
    assertEquals(clean, compensationOf(BY_HAND).clean(0, 7, new double[] {gear, pto}, 0));
  }

  @Test
  void withoutRegimesLinesHoldAnywhereAndAnAbsentConditionIsAtItsReference() {
    String lines = BY_HAND.replaceAll("(?s),\\s*\"regimes.*", "}]}}").replaceFirst("\\[0]", "[2]");
    assertEquals(7 - 2 * 99, compensationOf(lines).clean(0, 7, new double[] {100, 0}, 0));
    assertEquals(7, compensationOf(lines).clean(0, 7, new double[] {Double.NaN, 0}, 0));
    assertTrue(ModelFile.parse(lines, "m.json").toJson().contains("\"version\": 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "\"high\": [1, 0]; \"high\": [0, 0]; low must not be above high",
        "[1, 0], \"high\": [1, 0]; [1], \"high\": [1]; low must have 2 numbers",
        "[3], \"factors\": [1]; [3, 3], \"factors\": [1, 1]; shifts must have 1 numbers",
        "[\"gear\", \"pto\"]; [\"gear\", \"rpm\"]; a condition that the model does not have",
        "[\"gear\", \"pto\"]; [\"gear\"]; two conditions",
        "both; left; side"
      })
  void aWrongFileIsRefusedWithItsLine(String good, String bad, String cause) {
    String message =
        assertThrows(BadInput.class, () -> compensationOf(BY_HAND.replace(good, bad))).getMessage();
    assertTrue(message.startsWith("m.json, line ") && message.contains(cause), message);
  }

  private static Compensation compensationOf(String text) {
    return ((WearModel) ModelFile.parse(text, "m.json").model()).compensation();
  }
}
