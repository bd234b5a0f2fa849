package org.hoursleft.cli.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.List;
import org.hoursleft.fleet.Monitor;
import org.hoursleft.fleet.MonitorOptions;
import org.hoursleft.testkit.Await;
import org.hoursleft.testkit.MqttProbe;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Alarms, warnings and unknown ages, through the broker to a browser. */
class AlarmPagesTest {
  private static final String TEXT = "Stop the <b>engine</b>.";

  private static final String UNDATED_FORECAST =
      """
      {"v":1,"type":"forecast","epoch":"a","seq":%d,"hours":%d,"part":"bearings","state":"no_data",
       "installed_at":null,"age":null,"level":400,"limit":231,"baseline":420,
       "observation":{"oil_pressure":401},"remaining":{"p10":400,"p50":2000,"p90":4200},
       "warnings":[{"code":"unknown_age","text":"Nobody knows its <i>age</i>."}]}""";

  @TempDir Path folder;
  private Browser browser;
  private Monitor monitor;

  @BeforeEach
  void open() throws Exception {
    browser = new Browser(folder.resolve("profile"));
    String database = folder.resolve("fleet.db").toString();
    monitor = Monitor.start(new MonitorOptions().port(0).brokerPort(0).database(database));
    browser.open(monitor.url());
    browser.await("main", "No machines yet");
  }

  @AfterEach
  void close() throws Exception {
    try (Browser usedBrowser = browser;
        Monitor usedMonitor = monitor) {
      if (usedBrowser != null && usedMonitor != null) {
        assertEquals(360L, browser.script("return document.documentElement.scrollWidth"));
        assertEquals(List.of(), browser.errors());
      }
    }
  }

  @Test
  void anAgentsAlarmComesFirstUntilItClears() throws Exception {
    String alarm =
        "alarms: [{name: low-oil, signal: oil, below: 80, hold_seconds: 0.2, text: '%s'}]";
    try (Tractor worn = new Tractor(folder, "worn", monitor.brokerUrl(), "");
        Tractor sound = new Tractor(folder, "sound", monitor.brokerUrl(), alarm.formatted(TEXT))) {
      worn.work(90, 100);
      sound.work(60, 600);
      browser.await("a.row + a.row", "sound");
      sendUntil(sound, "oil=12", "main > :first-child", "sound: " + TEXT);
      assertEquals("Alarm", browser.text("a.row .badge"));
      assertEquals("0\nFine", browser.text(".tile.ok"));

      browser.click("sound");
      browser.await(".history", "low-oil raised at 60 h.");
      browser.await("main > :first-child", TEXT);
      assertEquals("Alarm", browser.text("h1 + .badge"));
      sendUntil(sound, "oil=300", ".history", "low-oil cleared at 60 h.");
      assertFalse(browser.text("main").contains("Active alarms"));
    }
  }

  private void sendUntil(Tractor tractor, String line, String selector, String text)
      throws Exception {
    Await.until(
        "'" + text + "' in " + selector,
        () -> {
          tractor.send(line);
          return browser.text(selector).contains(text);
        });
  }

  @Test
  void aPartOfUnknownAgeShowsItsWarningsHoursAndChart() throws Exception {
    try (MqttProbe agent = MqttProbe.on(monitor.brokerUrl())) {
      for (int seq = 1; seq <= 3; seq++) {
        agent.publish("hoursleft/v1/used/log", UNDATED_FORECAST.formatted(seq, 9000 + 10 * seq));
      }
      browser.await("a.row", "9,030 h worked");
    }
    browser.await("a.row", "1 warning: bearings");
    browser.await("a.row", "400 to 4,200 h");
    browser.click("Season plan");
    browser.await("a.row", "by age alone, age unknown");
    browser.click("used");
    browser.await(".part .warning", "Nobody knows its <i>age</i>.");
    browser.await(".part", "Age unknown.");
    browser.await(".part", "Dots are readings.");
  }
}
