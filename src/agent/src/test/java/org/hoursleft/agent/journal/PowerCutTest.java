package org.hoursleft.agent.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Cuts the power at every I/O step of a run, and again at every step of the recovery from it. */
class PowerCutTest {
  /** Small enough that a run fills several files, and the cap removes some. */
  private static final long CAP_BYTES = 2400;

  /** One machine's life, and what it has been promised so far. */
  private static final class Life {
    final Bench bench;
    final Random random;
    final List<Entry> synced = new ArrayList<>();
    long snapshotPosition = -1;

    Life(long seed, long variant) {
      bench = new Bench(seed * 1_000_003 + variant, CAP_BYTES);
      random = new Random(seed);
    }

    void work(int rounds) {
      bench.start();
      for (int round = 0; round < rounds; round++) {
        List<Entry> appended = new ArrayList<>();
        for (int n = random.nextInt(3); n >= 0; n--) {
          appended.add(bench.append(random.nextInt(40)));
        }
        bench.publish();
        assertTrue(bench.journal.sync());
        synced.addAll(appended);
        bench.publish();
        if (random.nextInt(3) == 0) {
          long position = bench.journal.lastPosition();
          assertTrue(
              bench.journal.saveSnapshot("s", ByteBuffer.allocate(8).putLong(position).array()));
          snapshotPosition = position;
        }
      }
    }

    /** False if the work ended before the step. A kill keeps the system's cache; a cut does not. */
    boolean stoppedAt(long step, boolean cut, Runnable work) {
      bench.disk.stopAfter(step);
      try {
        work.run();
        return false;
      } catch (SimulatedDisk.Stop stop) {
        if (cut) {
          bench.disk.cutPower();
        }
        return true;
      } finally {
        bench.disk.neverStop();
      }
    }

    void check() {
      bench.start().publish();
      // What was published a moment ago must have been synced, whoever wrote it.
      bench.disk.cutPower();
      bench.start().appendAndSync(1, 0).publishAll();
      List<Entry> held = bench.held();
      long first = bench.journal.firstPosition();
      assertEquals(bench.journal.lastPosition() - first + 1, held.size(), "a gap on the disk");
      List<Entry> promised = new ArrayList<>(synced);
      promised.addAll(bench.received);
      for (Entry entry : promised) {
        assertEquals(entry.json(), bench.received.get((int) entry.seq() - 1).json());
        if (entry.position() >= first) {
          assertEquals(entry.json(), held.get((int) (entry.position() - first)).json());
        }
      }
      assertEquals(bench.journal.lastPosition(), bench.received.size(), "a gap at the receiver");
      assertTrue(bench.received.stream().allMatch(e -> e.epoch().equals(bench.journal.epoch())));
      assertEquals(0, bench.journal.counters().get("records_lost"));
      checkSnapshot();
    }

    void checkSnapshot() {
      Snapshot snapshot = bench.journal.snapshot("s");
      if (snapshotPosition >= 0) {
        assertNotNull(snapshot);
        assertTrue(snapshot.position() >= snapshotPosition);
        assertTrue(snapshot.position() < bench.journal.lastPosition());
        assertEquals(snapshot.position(), ByteBuffer.wrap(snapshot.bytes()).getLong());
      }
    }
  }

  @Test
  void noSyncedRecordIsLostNoGapOpensAndEveryStartSucceeds() {
    int cuts = 0;
    int cutsInRecovery = 0;
    boolean capWasReached = false;
    for (long seed = 1; cuts < 12_000; seed++) {
      boolean stopped = true;
      for (int step = 0; stopped; step++) {
        boolean stoppedAgain = true;
        for (int again = 0; stopped && stoppedAgain; again++) {
          Life life = new Life(seed, step);
          stopped = life.stoppedAt(step, true, () -> life.work(12));
          stoppedAgain = life.stoppedAt(again, true, life.bench::start);
          life.check();
          cuts += stopped ? 1 : 0;
          cutsInRecovery += stoppedAgain ? 1 : 0;
          capWasReached |= life.bench.journal.firstPosition() > 1;
        }
      }
    }
    System.out.println(cuts + " cuts in runs, " + cutsInRecovery + " more in recovery");
    assertTrue(cutsInRecovery > 5000);
    assertTrue(capWasReached);
  }

  @Test
  void longChainsOfKillsAndCutsKeepEveryPromise() {
    for (long seed = 1; seed <= 500; seed++) {
      Life life = new Life(seed, 0);
      Random when = new Random(-seed * 7919);
      for (int stop = 0; stop < 12; stop++) {
        life.stoppedAt(when.nextInt(25), when.nextBoolean(), () -> life.work(2));
      }
      life.check();
    }
  }
}
