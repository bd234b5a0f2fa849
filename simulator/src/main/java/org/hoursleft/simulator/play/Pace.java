package org.hoursleft.simulator.play;

/** Turns working hours into waits on the wall clock. */
final class Pace {
  /** After a longer hold-up the play goes on at its speed, and does not rush to catch up. */
  private static final long MOST_LAG_NANOS = 1_000_000_000;

  private final double nanosAnHour;
  private long dueNanos = System.nanoTime();

  /** The speed is working time for each unit of wall time; infinity never waits. */
  Pace(double speed) {
    nanosAnHour = 3600e9 / speed;
  }

  void advance(double hours) {
    long step = (long) Math.min(1e17, hours * nanosAnHour);
    dueNanos = Math.max(dueNanos, System.nanoTime() - MOST_LAG_NANOS) + step;
  }

  /** Whole milliseconds until the next sample is due; 0 if it is. */
  long millisLeft() {
    return Math.max(0, (dueNanos - System.nanoTime()) / 1_000_000);
  }
}
