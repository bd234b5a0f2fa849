package org.hoursleft.agent.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.hoursleft.agent.Rig;
import org.hoursleft.formats.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AgentConfigTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          name: p, limit: 1, window_hour: 1          | window_hour: unknown key; did you mean 'window_hours'?
          name: p, limit: 1, window_hours: -1        | window_hours: must not be negative
          name: a/b, limit: 1                        | name: a name cannot hold /
          name: p                                    | give a model file
          name: p, limit: 1, model: m.json           | only one of model, limit and standard
          name: p, model: m.json                     | m.json: no such file
          name: p, limit: 1, signals: {valeu: x}     | signals.valeu: the model has no such column
          name: p, limit: 1, when: {rpm: [9, 1]}     | when.rpm: the low bound must come first
          name: p, limit: 1, when: {rpm: 2000}       | when.rpm: expected [low, high]
          name: p, limit: 1, regimes: {heavy: {}}    | regimes.heavy: the model has no such regime
          name: p, limit: 1, compensate: [load]      | with their reference values
          name: p, limit: 1, compensate: {value: 1}  | the model already takes this signal
          name: p, limit: 1, compensate: {a or value: 1} | the model already takes this signal
          name: p, limit: 1, compensate: {a or b or c: 1, d or e or f: 1} | in over 8 ways
          name: p, limit: 1, signals: {value: a or b} | only a condition or an alarm can fall back
          name: p, limit: 1, when: {a or a: [1, 2]}  | up to 4 different signals
          name: p, limit: 1, when: {a or: [1, 2]}    | cannot name a signal
          name: p, limit: 1, horizons: {plan_hours: 1, urgent_hours: 2} | horizons: the plan horizon
          name: p, limit: 1}, {name: p, limit: 2     | an earlier part has the same name
          """)
  void aWrongPartNamesFileLineAndKey(String part, String cause) {
    assertRefused("parts: [{" + part + "}]", cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          hourmeter: h                                   | did you mean 'hour_meter'?
          hour_meter: {signal: h, rolls_over_at: 0}      | rolls_over_at: must be above 0
          sensors: {a: {on_step: ignore}}                | on_step: unknown value 'ignore'
          derived: {a: {ratio: [a, b]}}                  | only those defined above it
          derived: {a: {ratio: [b]}}                     | expected two signals
          derived: {a: {used: b, every: 5}}              | 'top_up' is missing
          alarms: [{name: a, signal: s}]                 | either 'below' or 'above'
          alarms: [{name: a, signal: s, below: 1, above: 2}] | either 'below' or 'above'
          alarms: [{name: a, signal: s, below: [1, 2]}]  | below: expected a number, or one signal
          alarms: [{name: a, signal: s, below: {n: [[2, 1], [1, 1]]}}] | in rising order of 'n'
          alarms: [{name: a, signal: s, below: 1, hold: 3}] | hold: unknown key
          alarms: [{name: a, signal: s, below: 1, hold_seconds: -1}] | must be from 0 to 3600
          alarms: [{name: a, signal: s, below: 1, command: beep -l 3}] | no shell is used
          alarms: [{name: a, signal: s, below: 1, command_seconds: 0}] | must be above 0
          alarms: [{name: a, signal: s, below: 1}, {name: a}] | an earlier alarm has the same name
          """)
  void soDoesAWrongKeyAboveTheParts(String key, String cause) {
    assertRefused(key + "\nparts: []", cause);
  }

  @Test
  void defaultsAreAsDocumented() {
    AgentConfig config = Rig.config(folder, "parts: [{name: p, limit: 1}]");
    PartConfig part = config.parts().get(0);
    assertEquals(folder.resolve("state"), config.stateDir());
    assertEquals("p", part.type());
    assertEquals(1, part.windowHours());
    assertEquals(250, part.horizons().planHours());
    assertEquals(50, part.horizons().urgentHours());
  }

  @Test
  void bothSpellingsOfAnAccentNameOnePart() {
    assertRefused("parts: [{name: \u00e9, limit: 1}, {name: e\u0301, limit: 1}]", "the same name");
  }

  private void assertRefused(String keys, String cause) {
    String message = assertThrows(BadInput.class, () -> Rig.config(folder, keys)).getMessage();
    assertTrue(message.contains("agent.yaml, line 4: ") && message.contains(cause), message);
  }
}
