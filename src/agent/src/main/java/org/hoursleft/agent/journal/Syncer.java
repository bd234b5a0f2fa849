package org.hoursleft.agent.journal;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** The thread that syncs the journal soon after a change. With nothing to do it never wakes. */
final class Syncer {
  /** Records that come together, as when several windows close, share one write. */
  private static final long GATHER_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** Each try on a full disk wears it, so the pauses between tries double up to this. */
  private static final long LONGEST_RETRY_NANOS = TimeUnit.MINUTES.toNanos(5);

  private final Thread thread = new Thread(this::run, "journal");
  private final BooleanSupplier sync;
  private boolean wanted;
  private long dueNanos;
  private boolean stopped;

  Syncer(BooleanSupplier sync) {
    this.sync = sync;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  void soon() {
    within(GATHER_NANOS);
  }

  private synchronized void within(long nanos) {
    long due = System.nanoTime() + nanos;
    if (!wanted || due - dueNanos < 0) {
      wanted = true;
      dueNanos = due;
      notifyAll();
    }
  }

  synchronized void stop() {
    stopped = true;
    notifyAll();
  }

  boolean isAlive() {
    return thread.isAlive();
  }

  private void run() {
    try {
      long retryNanos = GATHER_NANOS;
      while (awaitTurn()) {
        if (sync.getAsBoolean()) {
          retryNanos = GATHER_NANOS;
        } else {
          retryNanos = Math.min(LONGEST_RETRY_NANOS, 2 * retryNanos);
          within(retryNanos);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized boolean awaitTurn() throws InterruptedException {
    while (!stopped && (!wanted || dueNanos - System.nanoTime() > 0)) {
      if (wanted) {
        TimeUnit.NANOSECONDS.timedWait(this, dueNanos - System.nanoTime());
      } else {
        wait();
      }
    }
    wanted = false;
    return !stopped;
  }
}
