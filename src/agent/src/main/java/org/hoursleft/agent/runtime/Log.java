package org.hoursleft.agent.runtime;

import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.hoursleft.formats.output.TextTable;

/** Bounds a log: 100 short lines at once, then one a minute. Thread-safe. */
public final class Log implements Consumer<String> {
  private static final int BURST_LINES = 100;
  private static final double NANOS_PER_LINE = 60e9;
  private static final int MAX_LENGTH = 500;

  private final Consumer<String> out;
  private final LongSupplier nanos;
  private double allowance = BURST_LINES;
  private long lastNanos;
  private long leftOut;

  public Log(Consumer<String> out, LongSupplier nanos) {
    this.out = out;
    this.nanos = nanos;
    lastNanos = nanos.getAsLong();
  }

  @Override
  public synchronized void accept(String line) {
    long now = nanos.getAsLong();
    allowance = Math.min(BURST_LINES, allowance + (now - lastNanos) / NANOS_PER_LINE);
    lastNanos = now;
    if (allowance < 1) {
      leftOut++;
      return;
    }
    allowance--;
    String text = TextTable.printable(line.substring(0, Math.min(line.length(), MAX_LENGTH)));
    out.accept(leftOut == 0 ? text : text + " (" + leftOut + " earlier lines left out)");
    leftOut = 0;
  }
}
