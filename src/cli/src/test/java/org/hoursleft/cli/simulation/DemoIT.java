package org.hoursleft.cli.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.cli.Run;
import org.hoursleft.testkit.Await;
import org.hoursleft.testkit.Child;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoIT {
  @TempDir Path folder;

  @Test
  void playsALifeShowsThePageAndLeavesNothingBehind() throws Exception {
    try (Child demo = Child.hoursleft(folder, "demo", "--seconds", "4", "--json")) {
      Await.until("a forecast", () -> demo.out().contains("true_remaining"));
      List<ProcessHandle> agents = demo.process().children().toList();
      assertEquals(3, agents.size());
      String[] words = agents.get(0).info().arguments().orElseThrow();
      Path scratch = Path.of(words[words.length - 1]).getParent().getParent();
      assertTrue(Files.exists(scratch.resolve("fleet.db")));
      String first = demo.out().lines().findFirst().orElseThrow();
      String page = new Run(0, first, "").json().get(0).get("page").asText();
      assertTrue(page.startsWith("http://127.0.0.1:"), page);
      try (InputStream body = URI.create(page).toURL().openStream()) {
        assertTrue(new String(body.readAllBytes(), StandardCharsets.UTF_8).contains("hoursleft"));
      }

      List<JsonNode> records = new Run(demo.exitCode(), demo.out(), demo.err()).json();
      List<JsonNode> piston =
          records.stream()
              .filter(each -> each.path("part").asText().equals("piston-group"))
              .toList();
      assertTrue(piston.get(0).get("true_remaining").asDouble() > 2000);
      assertEquals(0, piston.get(piston.size() - 1).get("true_remaining").asDouble());
      List<String> states = piston.stream().map(each -> each.get("state").asText()).toList();
      assertTrue(states.containsAll(List.of("ok", "plan")), states.toString());
      assertFalse(agents.stream().anyMatch(ProcessHandle::isAlive));
      assertFalse(Files.exists(scratch));
    }
  }
}
