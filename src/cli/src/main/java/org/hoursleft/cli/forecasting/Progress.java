package org.hoursleft.cli.forecasting;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;

/** Says on stderr how far long work has come, at most once a second. Any thread may call it. */
final class Progress implements Runnable {
  private final PrintWriter err;
  private final String work;
  private final int steps;
  private long lastNanos = System.nanoTime();
  private int done;

  Progress(PrintWriter err, String work, int steps) {
    this.err = err;
    this.work = work;
    this.steps = steps;
  }

  @Override
  public synchronized void run() {
    done++;
    if (System.nanoTime() - lastNanos > TimeUnit.SECONDS.toNanos(1) && done < steps) {
      lastNanos = System.nanoTime();
      err.println(work + ": " + 100L * done / steps + " %");
    }
  }
}
