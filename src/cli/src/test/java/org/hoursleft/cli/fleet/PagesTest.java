package org.hoursleft.cli.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import java.util.List;
import org.hoursleft.agent.keys.Pem;
import org.hoursleft.agent.remote.Signer;
import org.hoursleft.fleet.Monitor;
import org.hoursleft.fleet.MonitorOptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From simulated serial bytes through real agents and the broker to a browser, and back. */
class PagesTest {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  @TempDir Path folder;

  @Test
  void aWearingPartIsSeenReplacedAndForecastAnew() throws Exception {
    KeyPair keys = Signer.newKeyPair();
    Path secret = Files.writeString(folder.resolve("office.key"), Pem.text(keys.getPrivate()));
    Path open = Files.writeString(folder.resolve("office.pub"), Pem.text(keys.getPublic()));
    MonitorOptions options =
        new MonitorOptions().port(0).brokerPort(0).signingKey("office", secret);
    try (Browser browser = new Browser(folder.resolve("profile"));
        Monitor monitor = Monitor.start(options.database(folder.resolve("fleet.db").toString()))) {
      browser.open(monitor.url());
      browser.await("main", "No machines yet");
      String remote = "remote: {keys: {office: '" + open + "'}}";
      try (Tractor worn = new Tractor(folder, "tractor", monitor.brokerUrl(), remote);
          Tractor sound = new Tractor(folder, MARKUP, monitor.brokerUrl(), "")) {
        worn.work(90, 100);
        sound.work(60, 600);
        seeTheFleet(browser);
        seeThePlan(browser);
        replaceThePart(browser, worn);
      }
      browser.click("Models");
      browser.click("rings");
      browser.await("main", "Takes no commands");
      assertFitsThePhone(browser);
      assertEquals(List.of(), browser.errors());
      getLost(browser, monitor.url());
    }
  }

  private static void seeTheFleet(Browser browser) throws Exception {
    browser.await("a.row", "90 h worked");
    browser.await("a.row", "Change now");
    browser.await("a.row + a.row", MARKUP);
    assertEquals(0L, browser.script("return document.querySelectorAll('main img').length"));
    assertFitsThePhone(browser);
    browser.type("input[type=search]", "ONERROR");
    browser.await("a.row", MARKUP);
  }

  private static void seeThePlan(Browser browser) throws Exception {
    browser.click("Season plan");
    browser.await("a.row", "tractor");
    assertTrue(browser.text("a.row").contains("99 %"), browser.text("a.row"));
    assertFitsThePhone(browser);
  }

  private static void replaceThePart(Browser browser, Tractor tractor) throws Exception {
    browser.click("tractor");
    browser.await(".part", "In use for 90 h.");
    browser.await(".part", "Dots are readings");
    assertFitsThePhone(browser);
    browser.click("Record replacement");
    browser.type("dialog input[name=note]", MARKUP);
    browser.click("Record");
    browser.await(".part", "Replaced after 90 h. “" + MARKUP + "”");
    browser.await(".part .headline", "Not known yet");

    tractor.fitNewPart();
    tractor.work(60, 400);
    browser.await(".part", "In use for 60 h.");
    String[] range = browser.text(".part .headline").replace(",", "").split(" ");
    int p10 = Integer.parseInt(range[0]);
    int p90 = Integer.parseInt(range[2]);
    assertTrue(p10 > 100 && p10 < 340 && 340 < p90, "340 h are truly left: " + p10 + " to " + p90);
  }

  private static void getLost(Browser browser, String url) throws Exception {
    for (String wrong : List.of("#/machine/100%", "machines/tractor")) {
      browser.open(url + wrong);
      browser.await("main", "Not found");
      assertFitsThePhone(browser);
      browser.click("See the fleet");
      browser.await("main", "tractor");
    }
  }

  private static void assertFitsThePhone(Browser browser) {
    assertEquals(360L, browser.script("return document.documentElement.scrollWidth"));
  }
}
