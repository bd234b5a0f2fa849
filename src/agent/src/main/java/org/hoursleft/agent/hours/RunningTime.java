package org.hoursleft.agent.hours;

/** Measures how long the engine ran between two readings, on monotonic time. */
public final class RunningTime {
  private static final double NANOS_PER_HOUR = 3600e9;
  private static final long USUAL_GAP_NANOS = 10_000_000_000L;
  private static final long MAX_GAP_NANOS = 900_000_000_000L;

  private boolean wasRunning;
  private long lastNanos;
  private long lastGapNanos;

  /**
   * Returns the hours to count. Silence is not work: a gap counts only if it is short, or like the
   * one before it, as from a source that reports once a minute.
   */
  public double hoursUntil(long nanos, boolean running) {
    long gap = wasRunning ? Math.max(0, nanos - lastNanos) : 0;
    boolean usual = gap <= USUAL_GAP_NANOS || gap <= Math.min(MAX_GAP_NANOS, 3 * lastGapNanos);
    lastNanos = wasRunning ? lastNanos + gap : nanos;
    lastGapNanos = gap > USUAL_GAP_NANOS ? gap : Math.max(0, lastGapNanos - gap);
    wasRunning = running;
    return usual ? gap / NANOS_PER_HOUR : 0;
  }
}
