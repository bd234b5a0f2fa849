package org.hoursleft.agent.journal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Damage to files that were synced. Other agents do not start after it (Telegraf 18528). */
class DamageTest {
  private final Bench bench = new Bench(1, 64_000).start();

  @Test
  void oneWrongByteAnywhereCostsOneRecordAndFreesNoSeq() throws IOException {
    String name = bench.appendAndSync(4, 0).files(".log").get(0);
    for (int at = 0; at < bench.content(name).length; at++) {
      Bench machine = new Bench(1, 64_000).start().appendAndSync(4, 0).publishAll();
      byte[] bytes = machine.content(name);
      bytes[at] ^= 1 << at % 8;
      machine.disk.damage(name, bytes);

      assertEquals(3, machine.start().held().size(), "byte " + at);
      assertArrayEquals(bytes, machine.content(name + ".damaged"));
      assertTrue(machine.journal.problems().get(0).contains(name));
      assertEquals(5, machine.append(0).seq());
    }
  }

  @Test
  void undeliveredRecordsInADamagedOldFileAreAnnouncedAndTheRestIsSent() throws IOException {
    bench.appendAndSync(100, 100);
    List<String> files = bench.files(".log");
    bench.disk.damage(files.get(1), new byte[bench.content(files.get(1)).length]);
    long from = Segment.named(files.get(1), 0).first;
    long to = Segment.named(files.get(2), 0).first - 1;

    bench.start().publishAll();
    assertEquals(101 - (to - from + 1), bench.received.size());
    Entry loss = bench.received.get(bench.received.size() - 1);
    assertEquals("loss", loss.type());
    assertEquals(from, loss.node().get("from").number());
    assertEquals(to, loss.node().get("to").number());
    assertEquals(1, bench.journal.counters().get("damaged_files"));
  }

  @Test
  void aDeletedNewestFileFreesNoSeq() {
    List<String> files = bench.appendAndSync(100, 100).publishAll().files(".log");
    bench.disk.damage(files.get(files.size() - 1), null);
    assertEquals(101, bench.start().append(0).seq());
    assertFalse(bench.journal.problems().isEmpty());
  }

  @Test
  void withoutMarksANewEpochBeginsAndTheOldRecordsAreStillSent() {
    String old = bench.appendAndSync(5, 0).journal.epoch();
    bench.disk.damage("mark.a", new byte[64]);
    bench.disk.damage("mark.b", new byte[0]);
    Entry next = bench.start().append(0);
    assertNotEquals(old, next.epoch());
    assertEquals(6, next.position());
    bench.publishAll();
    assertEquals(List.of(1L, 2L, 3L, 4L, 5L, 1L), bench.received.stream().map(Entry::seq).toList());
  }

  @Test
  void aDamagedSnapshotGivesWayToTheOneBefore() {
    bench.appendAndSync(2, 0).journal.saveSnapshot("s", new byte[] {1, 1, 1});
    bench.appendAndSync(2, 0).journal.saveSnapshot("s", new byte[] {2});
    assertArrayEquals(new byte[] {2}, bench.start().journal.snapshot("s").bytes());
    bench.disk.damage("s.snapshot.b", new byte[33]);
    Snapshot before = bench.start().journal.snapshot("s");
    assertArrayEquals(new byte[] {1, 1, 1}, before.bytes());
    assertEquals(2, before.position());
    assertEquals(List.of("s.snapshot.b.damaged"), bench.files(".damaged"));
  }

  @Test
  void positionsStayAboveASnapshotThatOutlivedAllElse() {
    bench.appendAndSync(7, 0).journal.saveSnapshot("s", new byte[1]);
    for (String name : List.of("mark.a", "mark.b", bench.files(".log").get(0))) {
      bench.disk.damage(name, null);
    }
    assertEquals(8, bench.start().append(0).position());
  }

  /** Every file may be hit at once. The bench's receiver fails on a seq that is used twice. */
  @Property(tries = 600, seed = "7")
  void itStartsAfterAnyDamageAndReusesNoSeq(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    Bench machine = new Bench(seed, 8000).start();
    for (int life = 0; life < 4; life++) {
      for (int round = random.nextInt(5); round >= 0; round--) {
        machine.appendAndSync(1 + random.nextInt(5), 30).publish();
      }
      for (String name : machine.disk.list().keySet()) {
        if (random.nextInt(3) == 0) {
          machine.disk.damage(name, damaged(machine.content(name), random));
        }
      }
      String next = machine.start().append(0).json();
      assertTrue(machine.publishAll().received.stream().anyMatch(e -> e.json().equals(next)));
    }
  }

  private static byte[] damaged(byte[] bytes, Random random) {
    int at = random.nextInt(bytes.length + 1);
    switch (random.nextInt(5)) {
      case 0 -> Arrays.fill(bytes, at, bytes.length, (byte) 0);
      case 1 -> random.nextBytes(bytes);
      case 2 -> bytes = Arrays.copyOf(bytes, at);
      case 3 -> bytes = Arrays.copyOf(bytes, bytes.length + 100);
      default -> bytes = null;
    }
    return bytes;
  }
}
