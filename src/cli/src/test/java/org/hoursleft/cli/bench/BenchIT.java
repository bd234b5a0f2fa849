package org.hoursleft.cli.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.cli.Run;
import org.hoursleft.cli.bench.rig.Usage;
import org.hoursleft.testkit.Child;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The benchmark still runs. No figure of time or memory is judged here. */
class BenchIT {
  @TempDir Path folder;

  /** The quick form of all groups takes too long for a test; these two use most of the rig. */
  @Test
  void quickGroupsGiveFiguresWithoutVerdicts() throws Exception {
    Needs.that(Usage.isSupported(), "Linux");
    try (Child bench = Child.hoursleft(folder, "bench", "start", "training", "--quick", "--json")) {
      List<JsonNode> figures = new Run(bench.exitCode(), bench.out(), bench.err()).json();
      for (Group group : List.of(Group.START, Group.TRAINING)) {
        assertTrue(
            figures.stream().anyMatch(it -> it.get("group").asText().equals(group.toString())),
            group + " gave nothing");
      }
      for (JsonNode figure : figures) {
        boolean skipped = figure.path("note").asText().startsWith("skipped: ");
        assertEquals(!skipped, figure.get("value").isNumber(), figure.toString());
        assertFalse(figure.has("met"), figure.toString());
      }
    }
  }

  @Test
  void refusesAnUnknownGroupAndAMissingLauncher() {
    Run unknown = Run.of("bench", "memory");
    assertEquals(2, unknown.exitCode());
    assertTrue(unknown.err().contains("footprint"), unknown.err());
    Run missing = Run.of("bench", "--agent", folder.resolve("none"));
    assertEquals(2, missing.exitCode());
    assertTrue(missing.err().contains("none: not a program"), missing.err());
  }
}
