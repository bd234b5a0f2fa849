package org.hoursleft.agent.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoursleft.agent.journal.SimulatedDisk.Fault;
import org.junit.jupiter.api.Test;

class FailingDiskTest {
  private final Bench bench = new Bench(1, 1 << 24).start().appendAndSync(3, 10).publish();

  @Test
  void aFullDiskIsReportedAndRecordsGoOutFromMemoryInTheSameEpoch() {
    String epoch = bench.journal.epoch();
    bench.disk.fault = Fault.FULL;
    bench.appendAndSync(2, 10).publish();
    assertEquals(List.of(1L, 2L, 3L, 4L, 5L), bench.received.stream().map(Entry::seq).toList());
    assertTrue(bench.journal.problems().get(0).contains("No space left on device"));
    assertFalse(bench.journal.saveSnapshot("s", new byte[1]));

    bench.disk.cutPower();
    bench.disk.fault = Fault.NONE;
    Entry next = bench.start().append(0);
    assertEquals(epoch, next.epoch());
    assertEquals(6, next.seq());
  }

  @Test
  void aStopOnAFullDiskLeavesNoDamageAndNoFalseLoss() {
    bench.disk.fault = Fault.FULL;
    bench.appendAndSync(20, 10).publish().journal.close();
    bench.disk.fault = Fault.NONE;
    assertEquals(23, bench.start().publishAll().journal.lastPosition());
    assertEquals(List.of(), bench.files(".damaged"));
  }

  @Test
  void recordsThatWaitedAreWrittenWhenThereIsRoomAgain() {
    bench.disk.fault = Fault.FULL;
    bench.appendAndSync(2, 10).appendAndSync(2, 10);
    bench.disk.fault = Fault.NONE;
    assertTrue(bench.journal.sync());
    assertEquals(List.of(), bench.journal.problems());
    assertEquals(2, bench.log.size(), "one line when it fails, one when it works again");
    bench.disk.cutPower();
    assertEquals(7, bench.start().held().size());
    assertEquals(List.of(), bench.journal.problems());
  }

  @Test
  void eachStartOnAReadOnlyDiskPublishesInAnEpochOfItsOwn() {
    bench.journal.sync();
    bench.disk.fault = Fault.READ_ONLY;
    Entry appended = bench.start().append(10);
    bench.journal.sync();
    bench.publish();
    assertEquals(bench.received.get(3).json(), bench.journal.outbox().asPublished(appended).json());
    assertTrue(bench.journal.problems().get(0).contains("Read-only file system"));
    bench.start().appendAndSync(1, 10).publish();

    assertEquals(List.of(1L, 2L, 3L, 1L, 1L), bench.received.stream().map(Entry::seq).toList());
    assertEquals(3, bench.received.stream().map(Entry::epoch).distinct().count());
  }

  @Test
  void anEpochBegunInMemoryGoesOnOnceTheDiskIsBackAndTheOldOneCanStillBeResent() {
    String old = bench.journal.epoch();
    bench.disk.fault = Fault.READ_ONLY;
    String begun = bench.appendAndSync(2, 10).publish().journal.epoch();
    assertNotEquals(old, begun);
    bench.disk.fault = Fault.NONE;
    bench.journal.sync();
    bench.disk.cutPower();
    Entry next = bench.start().append(0);
    assertEquals(begun + "/3", next.epoch() + "/" + next.seq());
    HeldRange held = bench.journal.outbox().held(old);
    assertEquals(old + " 1 3", held.epoch() + " " + held.firstSeq() + " " + held.lastSeq());
  }

  @Test
  void memoryIsBoundedAndWhatItCannotHoldIsAnnounced() {
    bench.disk.fault = Fault.FULL;
    bench.appendAndSync(1, 600).appendAndSync(4999, 600);
    long lost = bench.journal.counters().get("records_lost");
    assertTrue(5000 - lost < Ledger.MAX_WAITING_BYTES / 600 && 5000 - lost > 1000);
    bench.disk.fault = Fault.NONE;
    bench.publishAll();
    Entry loss = bench.received.get(bench.received.size() - 1);
    assertEquals(4, loss.node().get("from").number());
    assertEquals(3 + lost, loss.node().get("to").number());
    assertEquals(5004 - lost, bench.received.size());
    assertEquals(lost, bench.journal.counters().get("records_lost"));
  }

  /** The bench's receiver fails on a seq that is used twice. */
  @Property(tries = 600, seed = "5")
  void noMixOfFaultsAndCutsReusesASeq(@ForAll long seed) {
    Random random = new Random(seed);
    Bench machine = new Bench(random.nextLong(), 4000).start();
    for (int life = 0; life < 8; life++) {
      machine.disk.stopAfter(random.nextInt(60));
      try {
        machine.start();
        for (int round = 0; round < 6; round++) {
          if (random.nextInt(3) == 0) {
            machine.disk.fault = Fault.values()[random.nextInt(Fault.values().length)];
          }
          machine.appendAndSync(random.nextInt(3), 20).publish();
        }
        machine.journal.close();
      } catch (SimulatedDisk.Stop stop) {
        // The next life begins.
      }
      machine.disk.cutPower();
    }
    machine.disk.neverStop();
    machine.disk.fault = Fault.NONE;
    String last = machine.start().append(0).json();
    assertTrue(machine.publishAll().received.stream().anyMatch(e -> e.json().equals(last)));
  }
}
