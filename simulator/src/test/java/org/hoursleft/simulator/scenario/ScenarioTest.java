package org.hoursleft.simulator.scenario;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.hoursleft.formats.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScenarioTest {
  private static final String SOUND =
      """
      parts: {pump: {life_hours: 500}}
      sensors: {flow: {part: pump, new: 10, worn: 5}}
      ports: {out: {protocol: lines, signals: [flow]}}
      faults: [{kind: stuck, signal: flow, at_hours: 5}]
      """;

  @TempDir Path folder;

  @Test
  void fileOfVersionOneOpensWhole() throws Exception {
    Scenario scenario = Scenario.read(Path.of(getClass().getResource("/scenario-v1.yaml").toURI()));
    assertEquals("combine", scenario.machine());
    assertEquals(2, scenario.duty().seasons().size());
    assertEquals(6.2, scenario.parts().get(2).limit());
    assertEquals(Sensor.Kind.BELT, scenario.sensors().get(4).kind());
    assertEquals("CDAB", scenario.outlets().get(1).registers().get(2).order());
    assertEquals(12, scenario.faults().size());
  }

  @Test
  void builtInScenariosSpeakAllThreeProtocols() {
    List<Outlet.Protocol> spoken =
        BuiltIn.NAMES.stream()
            .flatMap(name -> Scenario.find(name).outlets().stream())
            .map(Outlet::protocol)
            .toList();
    assertTrue(spoken.containsAll(List.of(Outlet.Protocol.values())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          life_hours: 500 | life_hour: 500  | 7  | did you mean 'life_hours'
          life_hours: 500 | life_hours: 0   | 7  | must be from 20 to 30000
          life_hours: 500 | life_hours: 500, limit: 0 | 7 | must differ
          part: pump      | part: pomp      | 8  | did you mean 'pump'
          {flow: {part    | {a=b: {part     | 8  | a name is a letter
          signals: [flow] | signals: [flaw] | 9  | did you mean 'flow'
          protocol: lines | protocol: slcan | 9  | unknown J1939 signal 'flow'
          at_hours: 5     | hours: 5        | 10 | needs either at_hours or every_hours
          kind: stuck     | kind: spike     | 10 | 'size' is missing
          life_hours: 500 | life_hours: 500, shapes: {a: {final: 1}} | 7 | final_
          life_hours: 500 | life_hours: 500, sudden: {step_share: 0.6, faster_share: 0.6} | 7 | over 1
          worn: 5         | worn: 5, level: [2, 1] | 8 | must be from 2 to 100
          worn: 5         | kind: vibration | 8 | needs a part with the key 'bearing'
          life_hours: 500 | life_hours: 500, bearing: {fast_lasts: [0, 1]} | 7 | must be from 0.001 to 0.9
          worn: 5         | worn: 5, level: 2 | 8 | expected two numbers
          worn: 5         | worn: 5, relief: {opens: 1, width: 0.001} | 8 | 10 widths
          faults: [{kind: stuck, signal: flow, at_hours: 5}] | missing: [{signals: [flow], dead: 1}] | 10 | needs 'reads'
          faults: [{kind: stuck, signal: flow, at_hours: 5}] | used: {share: 60} | 10 | must be from 0 to 1
          """)
  void mistakeIsNamedWithItsLine(String right, String wrong, int line, String cause) {
    String message =
        assertThrows(BadInput.class, () -> Scenarios.steady(folder, SOUND.replace(right, wrong)))
            .getMessage();
    assertTrue(message.contains("s.yaml, line " + line + ":") && message.contains(cause), message);
  }
}
