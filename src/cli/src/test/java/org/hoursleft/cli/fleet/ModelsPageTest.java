package org.hoursleft.cli.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.hoursleft.fleet.Monitor;
import org.hoursleft.fleet.MonitorOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real agents wear out simulated parts, and the comparison is read in a phone's browser. */
class ModelsPageTest {
  private static final int[] LIVES_HOURS = {30, 50, 56, 37, 43, 25};

  @TempDir Path folder;

  @Test
  void theComparisonShowsAgeAloneAndTheWarnings() throws Exception {
    MonitorOptions options = new MonitorOptions().port(0).brokerPort(0);
    try (Browser browser = new Browser(folder.resolve("profile"));
        Monitor monitor = Monitor.start(options.database(folder.resolve("fleet.db").toString()))) {
      for (int life : LIVES_HOURS) {
        try (Tractor tractor = new Tractor(folder, "m" + life, monitor.brokerUrl(), "")) {
          tractor.work(life + 5, life);
          browser.open(monitor.url());
          browser.await("main", (life + 5) + " h worked");
        }
      }
      browser.click("Models");
      browser.click("rings");
      browser.click("Retrain and compare");
      browser.click("Retrain");
      browser.await("main", "The model beats age alone");
      browser.await("section.card table", "Age alone");
      browser.await("section.card table:last-of-type", "6 at any time");
      assertEquals(360L, browser.script("return document.documentElement.scrollWidth"));
      assertEquals(List.of(), browser.errors());
    }
  }
}
