package org.hoursleft.agent.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.agent.Rig;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.journal.Journal;
import org.hoursleft.agent.machine.Memory;
import org.hoursleft.prognosis.wear.WearModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotFormatTest {
  private static final String KEYS =
      "hour_meter: hours\nparts: [{name: p, limit: 100, window_hours: 2}]";

  @TempDir Path folder;

  /**
   * The files were saved after readings at each hour from 0 to 40, with a value equal to the hours,
   * and a sent model with a limit of 90. No record goes with them.
   */
  @Test
  void version1OpensWhole() throws Exception {
    AgentConfig config = Rig.config(folder, KEYS);
    try (Journal journal = journal(config)) {
      for (String name : List.of(Memory.SAMPLER, Memory.PARTS, Memory.MODELS)) {
        try (InputStream in = getClass().getResourceAsStream("/snapshots/v1/" + name + ".bin")) {
          journal.saveSnapshot(name, in.readAllBytes());
        }
      }
    }
    try (StoredMachine stored = new StoredMachine(config, Clock.systemUTC(), line -> {})) {
      Rig rig = new Rig(config, stored.machine);
      assertEquals(40, rig.status().get("hours").asDouble());
      rig.line("hours=41,value=41").line("hours=42,value=42");
      List<double[]> windows = new ArrayList<>();
      for (int hours = 0; hours <= 40; hours += 2) {
        windows.add(new double[] {hours + 0.5, hours + 0.5});
      }
      assertEquals(
          Rig.essence(Rig.expected(WearModel.withoutFleet(90), windows)),
          Rig.essence(rig.forecast()));
      assertEquals(List.of(), stored.startProblems);
    }
  }

  @Test
  void aSnapshotFromANewerVersionIsReportedAndTheRecordsAreUsed() {
    AgentConfig config = Rig.config(folder, KEYS);
    try (StoredMachine stored = new StoredMachine(config, Clock.systemUTC(), line -> {})) {
      new Rig(config, stored.machine).line("hours=1,value=5").line("hours=1.5").line("hours=2");
      stored.journal.saveSnapshot(Memory.PARTS, new byte[] {99});
    }
    List<String> report = StatusReport.ofFolder(config, false);
    assertTrue(report.get(0).contains("newer hoursleft"), report.get(0));
    assertEquals(5, Rig.parse(report.get(1)).get("level").asDouble(), 1e-9);
  }

  private static Journal journal(AgentConfig config) {
    return Journal.open(config.stateDir(), "m1", config.journal(), Clock.systemUTC(), line -> {});
  }
}
