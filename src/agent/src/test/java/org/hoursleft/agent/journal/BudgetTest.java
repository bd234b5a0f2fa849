package org.hoursleft.agent.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** The cap, the reading at start and the wear of the flash. Records are of about 700 bytes. */
class BudgetTest {
  private static final int PADDING = 560;
  private static final int RECORDS_A_DAY = 100;

  /** Other agents' queues stop growing in a long outage without a word (thin-edge.io 3083). */
  @Test
  void theDefaultCapHoldsTwoYearsOfflineAndAStartReadsOneFile() {
    long cap = JournalSettings.DEFAULT.capBytes;
    Bench bench = new Bench(1, cap).start();
    assertEquals(700, bench.append(PADDING).json().length(), 10);
    bench.appendAndSync(2 * 365 * RECORDS_A_DAY, PADDING);
    assertEquals(1, bench.journal.firstPosition());
    assertEquals(List.of(), bench.journal.problems());

    bench.appendAndSync(365 * RECORDS_A_DAY, PADDING);
    assertTrue(bench.disk.totalBytes() <= cap && bench.disk.totalBytes() > 0.99 * cap);
    bench.disk.bytesRead = 0;
    bench.start();
    assertTrue(bench.disk.bytesRead < 300_000, bench.disk.bytesRead + " bytes read");
    assertTrue(bench.journal.problems().get(0).contains("removed before they were delivered"));
    System.out.println("64 MB hold " + bench.held().size() + " records");
  }

  /** Others grow without bound (Telegraf 16696). */
  @Test
  void theCapHoldsAndOneRecordAnnouncesAllThatItRemoved() {
    Bench bench = new Bench(1, 100_000).start().appendAndSync(10, PADDING).publishAll();
    for (int i = 0; i < 990; i++) {
      bench.appendAndSync(1, PADDING);
      assertTrue(bench.disk.totalBytes() <= 100_000);
    }
    long first = bench.start().journal.firstPosition();
    assertEquals(first - 11, bench.journal.counters().get("records_lost"));

    bench.publishAll();
    List<Entry> losses = bench.received.stream().filter(e -> e.type().equals("loss")).toList();
    assertEquals(1, losses.size());
    assertEquals(11, losses.get(0).node().get("from").number());
    assertEquals(first - 1, losses.get(0).node().get("to").number());
    assertEquals(1001 - (first - 11), bench.received.size());
    assertEquals(first - 11, bench.start().journal.counters().get("records_lost"));
    assertEquals(List.of(), bench.journal.problems());
  }

  @Test
  void theCapNeverRemovesWhatFollowsEitherSnapshot() {
    Bench bench = new Bench(1, 100_000).start();
    long older = 0;
    long newer = 0;
    for (int i = 0; i < 2000; i++) {
      bench.append(PADDING);
      if (bench.journal.needsSnapshot(newer)) {
        assertTrue(bench.journal.saveSnapshot("s", new byte[20_000]));
        older = newer;
        newer = bench.journal.lastPosition();
      }
      assertTrue(bench.journal.firstPosition() <= older + 1);
      assertTrue(bench.disk.totalBytes() <= 100_000);
    }
    assertTrue(bench.journal.firstPosition() > 1800);
  }

  /** Others sync each record and rewrite whole files (Telegraf 18085, Mosquitto 3695). */
  @Test
  void aBurstSharesOneWriteAndADayWearsTheFlashLittle() {
    Bench bench = new Bench(1, JournalSettings.DEFAULT.capBytes).start();
    long steps = bench.disk.steps;
    for (int part = 0; part < 10; part++) {
      bench.append(PADDING);
    }
    assertEquals(steps, bench.disk.steps, "appending touches no file");
    bench.journal.sync();
    assertEquals(
        steps + 6, bench.disk.steps, "a write and a sync each for the records and both marks");
    bench.journal.sync();
    assertEquals(steps + 6, bench.disk.steps);

    bench.disk.flashBytes = 0;
    for (int i = 0; i < RECORDS_A_DAY; i++) {
      bench.appendAndSync(1, PADDING).publish();
    }
    System.out.println("a day with no shared write: " + bench.disk.flashBytes + " bytes of flash");
    assertTrue(bench.disk.flashBytes < 1_400_000);
  }
}
