package org.hoursleft.agent.sampling;

/**
 * A history played at the speed of a pseudo-terminal outruns the forecasters. The port then pauses,
 * which loses nothing, but only while the recorder makes progress: one that hangs on a disk is not
 * waited for, and the queue takes up the slack.
 */
final class Backpressure {
  /** Few enough to be recorded within the time allowed for stopping. */
  private static final int PAUSE_AT_EVENTS = 256;

  private static final long STEP_MILLIS = 2;
  private static final long PATIENCE_NANOS = 500_000_000L;

  private final EventQueue queue;
  private long takenAtStall = -1;

  Backpressure(EventQueue queue) {
    this.queue = queue;
  }

  /** Releases the monitor, which the caller holds, while it waits. */
  void pause(Object monitor) {
    if (queue.waiting() < PAUSE_AT_EVENTS || queue.taken() == takenAtStall) {
      return;
    }
    long taken = queue.taken();
    long progressNanos = System.nanoTime();
    try {
      while (queue.waiting() >= PAUSE_AT_EVENTS / 2) {
        monitor.wait(STEP_MILLIS);
        if (queue.taken() != taken) {
          taken = queue.taken();
          progressNanos = System.nanoTime();
        } else if (System.nanoTime() - progressNanos > PATIENCE_NANOS) {
          takenAtStall = taken;
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
