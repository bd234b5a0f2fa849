package org.hoursleft.fleet.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoursleft.fleet.Wire.forecast;
import static org.hoursleft.fleet.Wire.json;
import static org.hoursleft.fleet.Wire.record;
import static org.hoursleft.fleet.Wire.status;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.fleet.Office;
import org.hoursleft.fleet.message.Skipped.Reason;
import org.hoursleft.fleet.work.Counters.Count;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Expected values follow from the contract in docs/topics.md. */
class IngestTest {
  private Office office;

  @BeforeEach
  void open(@TempDir Path folder) {
    office = new Office(folder.resolve("fleet.db"));
  }

  @AfterEach
  void close() {
    office.close();
  }

  private static ObjectNode ok(long seq) {
    return forecast("m1", "a", seq, "ok", 1000 - seq);
  }

  /** The agent's answer to the last request. */
  private ObjectNode replyWith(String epoch, long firstSeq, long lastSeq) {
    ObjectNode reply = status("m1", epoch, firstSeq, lastSeq).put("type", "reply").put("ok", true);
    return reply.set("id", office.sent.get(0).get("id"));
  }

  private String records() {
    JsonNode counts = office.machine("m1").get("records");
    return counts.get("stored")
        + " stored, "
        + counts.get("missing")
        + " missing, "
        + counts.get("lost")
        + " lost";
  }

  /** The requests that go out after this many seconds. */
  private List<String> askedAfter(long seconds) {
    office.sent.clear();
    office.pass(seconds);
    office.gaps.step();
    return office.sent.stream()
        .map(ask -> ask.get("epoch").asText() + " " + ask.get("from") + "-" + ask.get("to"))
        .toList();
  }

  @Test
  void storesEachRecordOnceAndKeepsTheHighestSeqAsTheNewest() throws Exception {
    office.hear(ok(3).put("time", "1999-01-01T00:00:00Z"), ok(1), ok(3));
    office.hear(ok(2).put("time", "2099-01-01T00:00:00Z"), ok(1));
    assertEquals("3 stored, 0 missing, 0 lost", records());
    assertEquals(2, office.counters.get(Count.RECORDS_REPEATED));
    assertEquals(997, office.machine("m1").at("/parts/0/remaining/p10").asInt());
    assertEquals(List.of(), askedAfter(60));
  }

  @Test
  void takesANumberAsEpochAndKeepsTypesThatItDoesNotKnow() throws Exception {
    office.hear(ok(1).put("epoch", 7), record("m1", "7", 2, "{'type':'weather'}"));
    assertEquals("2 stored, 0 missing, 0 lost", records());
  }

  @Test
  void countsAndSkipsBadMessages() throws Exception {
    List<String> malformed =
        List.of(
            "{",
            "[]",
            ok(1) + " x",
            "{\"v\":1,\"x\":" + "[".repeat(5000),
            ok(0).toString(),
            ok(1).put("seq", 1.5).toString(),
            ok(1).put("machine", "m2").toString(),
            ok(1).put("part", "a\0b").toString(),
            ok(1).put("state", "splendid").toString(),
            ok(1).without("epoch").toString());
    for (String text : malformed) {
      office.ingest.offer("hoursleft/v1/m1/log", text.getBytes(UTF_8), false);
    }
    office.hear(ok(1).put("v", 2), ok(1).put("note", "x".repeat(70_000)), ok(1));
    assertEquals(malformed.size(), office.counters.skipped(Reason.MALFORMED));
    assertEquals(1, office.counters.skipped(Reason.UNKNOWN_VERSION));
    assertEquals(1, office.counters.skipped(Reason.OVERSIZED));
    assertEquals("1 stored, 0 missing, 0 lost", records());
  }

  @Test
  void asksForWhatCameBeforeItStartedButNotWhileThatIsArriving() throws Exception {
    office.deliver(true, status("m1", "a", 1, 5));
    office.pass(1);
    office.hear(ok(1));
    assertEquals(List.of(), askedAfter(1));
    assertEquals(List.of("a 2-5"), askedAfter(1));
    assertEquals(List.of(), askedAfter(1));
    office.hear(ok(2), ok(3), ok(5));
    assertEquals(List.of("a 4-4"), askedAfter(2));
    office.hear(ok(4));
    assertEquals(List.of(), askedAfter(3600));
  }

  @Test
  void aGapThatCannotBeFilledDoesNotHideALaterOne() throws Exception {
    office.hear(ok(2));
    assertEquals(List.of("a 1-1"), askedAfter(2));
    office.hear(ok(4));
    assertEquals(List.of("a 3-3"), askedAfter(4));
  }

  @Test
  void stopsAskingForWhatTheAgentNoLongerHoldsAndShowsTheLoss() throws Exception {
    office.hear(ok(1), ok(10));
    assertEquals(List.of("a 2-9"), askedAfter(2));
    office.hear(replyWith("a", 6, 10), ok(6), ok(9));
    office.hear(record("m1", "a", 11, "{'type':'loss','from':7,'to':8}"));
    assertEquals("5 stored, 0 missing, 6 lost", records());
    assertEquals(List.of(), askedAfter(3600));
  }

  @Test
  void asksWhereAJournalEndsAfterABreak() throws Exception {
    office.hear(ok(1));
    office.sessions++;
    assertEquals(List.of(), askedAfter(0));
    assertEquals(List.of("a 2-10001"), askedAfter(2));
    office.hear(ok(2), replyWith("a", 1, 2));
    assertEquals(List.of(), askedAfter(3600));
  }

  @Test
  void aNewEpochTakesOverAndTheOldOneIsAskedForUntilTheAgentDisownsIt() throws Exception {
    office.hear(ok(1), ok(9), forecast("m1", "b", 1, "plan", 200), ok(10));
    assertEquals("plan", office.machine("m1").get("state").asText());
    assertEquals(List.of("a 2-8"), askedAfter(2));
    office.hear(ok(2), replyWith("a", 1, 10));
    assertEquals("plan", office.machine("m1").get("state").asText());
    assertEquals(List.of("a 3-8"), askedAfter(2));
    office.hear(replyWith("b", 1, 1).put("ok", false));
    assertEquals("5 stored, 0 missing, 6 lost", records());
    assertEquals(List.of(), askedAfter(60));
  }

  @Test
  void theBacklogOfAnEarlierEpochDoesNotPassForNews() throws Exception {
    office.hear(status("m1", "b", 1, 3), forecast("m1", "b", 3, "plan", 200), ok(1), ok(2));
    office.hear(record("m1", "b", 1, "{'type':'earlier_loss','records':40}"));
    assertEquals("plan", office.machine("m1").get("state").asText());
    assertEquals(40, office.machine("m1").at("/records/lost_earlier").asInt());
  }

  @Test
  void theStatusDecidesWhichEpochIsCurrent() throws Exception {
    office.hear(forecast("m1", "b", 1, "plan", 200), ok(1), status("m1", "b", 1, 1));
    assertEquals("plan", office.machine("m1").get("state").asText());
    office.deliver(true, forecast("m1", "long-wiped", 900, "worn", 0));
    assertEquals("plan", office.machine("m1").get("state").asText());
  }

  @Test
  void neitherARetainedMessageNorALastWillIsASignOfLife() throws Exception {
    office.deliver(true, status("m1", "a", 1, 1), ok(1));
    assertTrue(office.machine("m1").get("last_heard").isNull());
    office.hear(ok(2));
    office.pass(500);
    office.hear(json("{'v':1,'type':'status','machine':'m1','state':'offline'}"));
    assertEquals("2026-06-01T00:00:00Z", office.machine("m1").get("last_heard").asText());
    assertFalse(office.machine("m1").get("online").asBoolean());
    assertTrue(office.machine("m1").at("/status/remote").asBoolean());
  }

  @Test
  void aPartThatTheStatusLeavesOutNoLongerRanksTheMachine() throws Exception {
    office.hear(forecast("m1", "a", 2, "worn", 0));
    office.hear(status("m1", "a", 1, 2).set("parts", json("{'belt':{'state':'no_data'}}")));
    office.hear(forecast("m1", "a", 1, "worn", 0).put("part", "older"));
    JsonNode machine = office.machine("m1");
    assertEquals("no_data", machine.get("state").asText());
    assertEquals("belt", machine.at("/parts/0/part").asText());
    assertEquals(List.of("false", "true", "true"), machine.findValuesAsText("retired"));
  }

  @Test
  void faultsAndSensorsFollowSeqWhateverTheOrderOfArrival() throws Exception {
    String fault = "{'type':'fault','source_address':0,'fmi':1,'spn':%d,'active':%b}";
    String sensor = "{'type':'sensor','part':'rings','signal':'blowby','health':'%s'}";
    office.hear(
        record("m1", "a", 6, sensor.formatted("stuck")),
        record("m1", "a", 5, sensor.formatted("ok")),
        record("m1", "a", 4, fault.formatted(100, false)),
        record("m1", "a", 3, fault.formatted(110, true)),
        record("m1", "a", 2, fault.formatted(100, true)),
        ok(1));
    assertEquals(List.of("110"), office.machine("m1").get("faults").findValuesAsText("spn"));
    assertEquals(List.of("stuck"), office.machine("m1").findValuesAsText("health"));
  }
}
