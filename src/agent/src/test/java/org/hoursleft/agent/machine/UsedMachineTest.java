package org.hoursleft.agent.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.hoursleft.agent.Rig;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The agent's side of an unknown age, an own baseline and an inspection. */
class UsedMachineTest {
  @TempDir Path folder;

  private Rig clutch(String hoursKey) {
    Path model = Needs.root().resolve("device-config/tractor/injectors.json");
    return Rig.of(
        folder, hoursKey + "\nparts: [{name: p, model: '" + model + "', installed_at: Unknown}]");
  }

  @Test
  void anAgeIsUnknownUntilThePartIsReplaced() {
    Rig rig = clutch("hour_meter: hours");
    for (int i = 0; i < 50; i++) {
      rig.line("hours=%s", 12_000 + i / 10.0);
    }
    JsonNode first = rig.forecast();
    assertEquals("ok", first.get("state").asText());
    assertTrue(first.get("age").isNull() && first.get("installed_at").isNull());
    assertEquals(List.of("unknown_age"), first.get("warnings").findValuesAsText("code"));

    rig.machine.service(ServiceOrder.replace("p", false));
    assertTrue(rig.records("service").get(0).get("age").isNull());
    assertEquals(0, rig.forecast().get("age").asDouble(1));
    assertEquals(0, rig.forecast().get("warnings").size());
  }

  /** A meter at 20 h bounds the age. Hours counted from nothing do not. */
  @Test
  void onlyTheMachinesOwnHoursBoundTheAge() {
    double[] lives = new double[2];
    for (int i = 0; i < 2; i++) {
      Rig rig = clutch(i == 0 ? "start_hours: 20" : "");
      rig.line("rpm=900").pass(1).line("rpm=900");
      lives[i] = rig.forecast().at("/remaining/p10").asDouble();
    }
    assertTrue(lives[1] > 0 && lives[1] < lives[0] / 4, Arrays.toString(lives));
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.1, 0.55", "'[200%, 0.5]', 0.3, 0.55", "55%, 400, 210"})
  void anInspectionPastTheLimitIsWornWhateverTheSensorSays(
      String limit, double level, double found) {
    Rig rig = Rig.of(folder, "hour_meter: hours\nparts: [{name: p, limit: " + limit + "}]");
    for (int i = 0; i < 400; i++) {
      rig.line("hours=%s,value=%s", i / 10.0, level * (1 + i % 7 * 0.001));
      if (i == 200) {
        rig.machine.service(ServiceOrder.measure("p", "", found));
      }
      assertEquals(i >= 200, rig.forecast().get("state").asText().equals("worn"), "line " + i);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'limit: 5, installed_at: new', or 'unknown'",
    "'limit: []', give a level",
    "'limit: 0%', from 1 to"
  })
  void aWrongValueNamesItsLine(String keys, String cause) {
    String message =
        assertThrows(BadInput.class, () -> Rig.config(folder, "parts: [{name: p, " + keys + "}]"))
            .getMessage();
    assertTrue(message.contains("line 4") && message.contains(cause), message);
  }
}
