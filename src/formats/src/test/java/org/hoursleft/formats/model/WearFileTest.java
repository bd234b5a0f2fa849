package org.hoursleft.formats.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.hoursleft.formats.input.BadInput;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fixtures are files of the version in their names. They must never be edited. */
class WearFileTest {
  private static String fixture(String name) throws IOException {
    try (InputStream in = WearFileTest.class.getResourceAsStream("/wear/" + name + ".json")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "direct-v1; [value]",
        "linked-v1; [value, blowby, oil_use]",
        "to-failure-v1; [blowby, oil_use]",
        "two-limits-v1; [blowby, oil_use]",
        "baseline-v2; [oil_pressure]",
        "two-phases-v2; [drum_acceleration]",
        "changed-early-v2; [value]"
      })
  void everyVersionOpensWhole(String name, String columns) throws IOException {
    ModelFile file = ModelFile.parse(fixture(name), name);
    assertEquals(columns, file.model().columns().toString());
    assertEquals(fixture(name).replaceAll("\\s", ""), file.toJson().replaceAll("\\s", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "\"version\": 1; \"version\": 99; m.json, line 3: version: written by a newer hoursleft",
        "\"limit\"; \"limt\"; m.json, line 10: model.parameters[0].limt: unknown key",
        "\"typical_life\": ; \"typical_life\": -; fleet.typical_life: must be above 0",
        "\"grid_weight\": 0; \"grid_weight\": 7; fleet: grid_weight must be from 0 to 1",
        "\"amplitude\": [; \"amplitude\": [1,; life_grid: amplitude must have 65 numbers",
        "hoursleft-model; other; m.json, line 1: not a model file"
      })
  void aWrongFileNamesLineAndKey(String right, String wrong, String expected) throws IOException {
    String text =
        fixture("direct-v1")
            .replace(": ", ":")
            .replace(right.replace(": ", ":"), wrong.replace(": ", ":"));
    String message =
        assertThrows(BadInput.class, () -> ModelFile.parse(text, "m.json")).getMessage();
    assertTrue(message.contains(expected), message);
  }
}
