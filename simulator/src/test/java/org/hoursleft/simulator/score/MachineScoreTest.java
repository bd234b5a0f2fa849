package org.hoursleft.simulator.score;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.formats.input.JsonInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.scenario.Scenarios;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The agent is fitted at about 200 hours, to a part that was new at 0 and fails at 1,000. */
class MachineScoreTest {
  @TempDir Path folder;
  private MachineScore score;

  @BeforeEach
  void fitTheAgent() throws IOException {
    String text =
        """
        used: {share: 1, hours: [200, 200], ages_known: 0}
        parts: {p: {life_hours: 1000, life_scatter: 0, day_scatter: 0, load_exponent: 0}}
        sensors: {s: {part: p, new: 10, worn: 5}}
        ports: {out: {protocol: lines, signals: [s]}}
        """;
    score = new MachineScore(new Machine(Scenarios.steady(folder, text), 0));
  }

  @Test
  void recordOfUnknownAgeIsScoredByItsHours() {
    Said said =
        Said.in(
            record(
                "'type':'forecast','part':'p','hours':300,'installed_at':null,'age':null,"
                    + "'state':'no_data','remaining':{'p10':100,'p50':600,'p90':900}"));
    assertEquals(700, score.add(said), 1e-6);
    Scorecard.Row row = score.card().rowsApart().get(0);
    assertEquals(1, row.estimated());
    assertEquals(1, row.coverage());
    assertEquals(0.1, row.error(), 1e-6);
  }

  @Test
  void alarmIsFalseUnlessItsSignalShowsAPartPastHalfItsLife() {
    String low = "'type':'alarm','name':'low','signal':'s',";
    score.addIfAlarm(record(low + "'active':true,'hours':499"));
    score.addIfAlarm(record(low + "'active':false,'hours':499.5"));
    score.addIfAlarm(record(low + "'active':true,'hours':501"));
    score.addIfAlarm(
        record(
            "'type':'alarm','name':'hot','signal':'coolant_temperature','active':true,'hours':990"));
    assertEquals(
        List.of(new Scorecard.Alarms("rig", "low", 2, 1), new Scorecard.Alarms("rig", "hot", 1, 1)),
        score.card().alarms());
  }

  private static Node record(String fields) {
    return JsonInput.parse("{" + fields.replace('\'', '"') + "}", "a record");
  }
}
