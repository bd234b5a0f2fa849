package org.hoursleft.fleet.ingest;

import static org.hoursleft.fleet.Wire.alarm;
import static org.hoursleft.fleet.Wire.forecast;
import static org.hoursleft.fleet.Wire.json;
import static org.hoursleft.fleet.Wire.statusWithAlarms;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.hoursleft.fleet.Office;
import org.hoursleft.fleet.Web;
import org.hoursleft.testkit.Postgres;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expected values follow from docs/topics.md and api.md, or from a simulated machine's truth. */
class AlarmsTest {
  private Object location;
  private Office office;

  @BeforeEach
  void open(@TempDir Path folder) {
    location = folder.resolve("fleet.db");
    office = new Office(location);
  }

  @AfterEach
  void close() {
    office.close();
  }

  private void restart() {
    office.close();
    office = new Office(location);
  }

  private static ObjectNode status(String epoch, long lastSeq, String... alarms) {
    return statusWithAlarms("m1", epoch, lastSeq, List.of(alarms));
  }

  private List<String> active(String machine) {
    return office.machine(machine).get("alarms").findValuesAsText("name");
  }

  private List<String> posted() {
    return office.alerts().stream().map(alert -> alert.get("summary").asText()).toList();
  }

  @Test
  void anAlarmIsPostedOnceWhetherItsRecordOrTheStatusComesFirst() throws Exception {
    office.hear(
        alarm("m1", "a", 1, "oil", true), status("a", 1, "oil"), alarm("m1", "a", 1, "oil", true));
    office.hear(status("a", 2, "oil", "heat"), alarm("m1", "a", 2, "heat", true));
    office.hear(alarm("m1", "a", 3, "oil", false), status("a", 2, "oil", "heat"));
    assertEquals(List.of("heat"), active("m1"));
    assertEquals(
        List.of(
            "m1: the alarm oil is active. oil.",
            "m1: the alarm heat is active. heat.",
            "m1: the alarm oil has cleared"),
        posted());
    assertEquals("m1/a/1", office.alerts().get(0).get("id").asText());
    assertEquals(12, office.alerts().get(0).at("/record/value").asInt());
  }

  @Test
  void anAlarmThatCameAndWentOfflineIsReportedAndNeverShownAsActive() throws Exception {
    office.hear(status("a", 2), alarm("m1", "a", 1, "oil", true));
    assertEquals(List.of(), active("m1"));
    office.hear(alarm("m1", "a", 2, "oil", false));
    assertEquals(List.of("m1: the alarm oil was raised earlier and has cleared"), posted());
    assertTrue(office.alerts().get(0).get("missed").asBoolean());
    assertEquals(
        List.of("false", "true"),
        office.machine("m1").get("alarm_history").findValuesAsText("active"));
  }

  @Test
  void onlyTheMachinesOwnWordClearsAnAlarm() throws Exception {
    office.hear(alarm("m1", "a", 1, "oil", true));
    office.hear(json("{'v':1,'type':'status','machine':'m1','state':'offline'}"));
    office.hear(forecast("m1", "b", 1, "ok", 900));
    restart();
    assertEquals(List.of("oil"), active("m1"));
    office.hear(status("b", 1));
    assertEquals(List.of(), active("m1"));
  }

  @Test
  void anEpochThatWasTakenForAnOldOneGetsItsAlarmsBack() throws Exception {
    office.hear(forecast("m1", "new", 1, "ok", 900), alarm("m1", "new", 2, "oil", true));
    office.hear(alarm("m1", "old", 7, "oil", false), status("new", 1));
    assertEquals(List.of("oil"), active("m1"));
  }

  @Test
  void anAlarmWithFlawsIsStillShownAndTheirNumberIsBounded() throws Exception {
    office.hear(
        alarm("m1", "a", 1, "", true)
            .put("part", "rings")
            .without(List.of("name", "text", "active")));
    assertEquals(json("{'name':'unnamed','text':''}"), office.machine("m1").at("/alarms/0"));
    assertEquals(1, office.machine("m1").get("alarm_history").size());
    for (int seq = 2; seq < 110; seq++) {
      office.hear(alarm("m1", "a", seq, "alarm-" + seq, true));
    }
    assertEquals(100, active("m1").size());
  }

  @Test
  void aMachineWithAnAlarmComesFirstAndIsNotFine() throws Exception {
    office.hear(
        forecast("worn", "a", 1, "worn", 0),
        forecast("m1", "a", 1, "ok", 900),
        alarm("m1", "a", 2, "oil", true));
    Web web = office.serve();
    JsonNode fleet = web.get("machines");
    assertEquals("m1", fleet.at("/machines/0/machine").asText());
    assertEquals("urgent", fleet.at("/machines/0/state").asText());
    assertEquals(0, fleet.at("/machines/0/bad_sensors").asInt());
    assertEquals(0, fleet.at("/counts/ok").asInt());
    assertEquals(0, web.get("machines?state=ok").get("machines").size());
    assertEquals(1, web.get("machines?state=urgent").get("machines").size());
    assertEquals("oil.", web.get("machines?q=worn").at("/alarms/0/text").asText());
    assertTrue(web.text("metrics").contains("hoursleft_machines_with_alarms 1\n"));

    office.hear(alarm("m1", "a", 3, "oil", false));
    assertEquals("ok", web.get("machines").at("/machines/1/state").asText());
    assertEquals(0, web.get("machines").get("alarms").size());
  }

  @Test
  void anyDeliveryEndsInTheMachinesTruthOnSqlite() throws Exception {
    deliverBadly(150);
  }

  @Test
  void anyDeliveryEndsInTheMachinesTruthOnPostgres() throws Exception {
    try (Postgres postgres = Postgres.start()) {
      location = postgres.url();
      restart();
      deliverBadly(30);
      office.close();
    }
  }

  private void deliverBadly(int machines) throws Exception {
    for (int seed = 0; seed < machines; seed++) {
      Random random = new Random(seed);
      String machine = "m" + seed;
      for (String epoch : List.of("z", "a")) {
        List<ObjectNode> messages = new ArrayList<>();
        Set<String> truth = simulate(machine, epoch, random, messages);
        Collections.shuffle(messages, random);
        while (!messages.isEmpty()) {
          List<ObjectNode> batch = messages.subList(0, 1 + random.nextInt(messages.size()));
          office.hear(batch.toArray(ObjectNode[]::new));
          batch.clear();
          if (random.nextInt(20) == 0) {
            restart();
          }
        }
        assertEquals(List.copyOf(truth), active(machine), "seed " + seed);
        assertEquals(truth, toldByTheWebhook(machine), "seed " + seed);
      }
      office.database.change(sql -> sql.update("DELETE FROM alerts"));
    }
  }

  /** Some messages come twice, and some records are lost that a later status makes up for. */
  private static Set<String> simulate(
      String machine, String epoch, Random random, List<ObjectNode> messages) {
    Set<String> active = new TreeSet<>();
    int records = 1 + random.nextInt(12);
    int lastStatus = 1 + random.nextInt(records);
    for (int seq = 1; seq <= records; seq++) {
      String name = List.of("oil", "heat", "volts").get(random.nextInt(3));
      boolean raised = active.add(name) || !active.remove(name);
      int copies = seq <= lastStatus ? random.nextInt(3) : 1 + random.nextInt(2);
      messages.addAll(Collections.nCopies(copies, alarm(machine, epoch, seq, name, raised)));
      if (seq == lastStatus || (seq < lastStatus && random.nextBoolean())) {
        messages.addAll(
            Collections.nCopies(
                1 + random.nextInt(2), statusWithAlarms(machine, epoch, seq, active)));
      }
    }
    return active;
  }

  /** A receiver that follows {@code active} must hear of each change once. */
  private Set<String> toldByTheWebhook(String machine) {
    Set<String> active = new TreeSet<>();
    for (ObjectNode alert : office.alerts()) {
      assertEquals(machine, alert.get("machine").asText());
      String name = alert.get("name").asText();
      boolean changed = alert.get("active").asBoolean() ? active.add(name) : active.remove(name);
      assertNotEquals(alert.has("missed"), changed, alert.toString());
    }
    return active;
  }
}
