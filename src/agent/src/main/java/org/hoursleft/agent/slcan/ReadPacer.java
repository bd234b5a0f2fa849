package org.hoursleft.agent.slcan;

import java.util.concurrent.locks.LockSupport;

/**
 * Lets frames gather between reads. Waking for each of 1,800 frames a second costs far more than
 * decoding them. It never pauses while bytes come faster than a real bus could send them.
 */
final class ReadPacer {
  /** A full bus at 250 kbit/s brings 1.2 kB in this time; a terminal buffers at least 4 kB. */
  private static final long PAUSE_NANOS = 25_000_000L;

  private static final long DRAIN_NANOS_PER_BYTE = 10_000;
  private static final long BUSY_BYTES = 2048;
  private static final long MAX_LEVEL_BYTES = 16384;

  /** A leaky bucket: reads fill it, and it drains at 100 kB/s. */
  private long levelBytes;

  private long lastNanos = System.nanoTime();

  void afterRead(int count, long nanos) {
    long drained = (nanos - lastNanos) / DRAIN_NANOS_PER_BYTE;
    lastNanos = nanos;
    levelBytes = Math.min(MAX_LEVEL_BYTES, Math.max(0, levelBytes - drained) + count);
    if (levelBytes < BUSY_BYTES) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
  }
}
