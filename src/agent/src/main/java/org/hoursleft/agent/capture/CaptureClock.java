package org.hoursleft.agent.capture;

/**
 * Makes a clock that starts at 0 and never steps back from the stamps of a capture, which do.
 *
 * <p>A small step back is disorder between a logger's buffers: the clock waits until the stamps
 * have caught up, so no time counts twice. A large one is a restart or a clock that was set: the
 * clock goes on from where it stood.
 */
public final class CaptureClock {
  private static final long MAX_DISORDER_NANOS = 10_000_000_000L;

  private long latestStamp = CaptureLine.NO_STAMP;
  private long nanos;

  public long at(long stampNanos) {
    long step = stampNanos - latestStamp;
    if (latestStamp == CaptureLine.NO_STAMP || step < -MAX_DISORDER_NANOS) {
      latestStamp = stampNanos;
    } else if (step > 0) {
      latestStamp = stampNanos;
      after(step);
    }
    return nanos;
  }

  /** For a line with no stamp. */
  public long after(long stepNanos) {
    nanos += Math.min(stepNanos, Long.MAX_VALUE - nanos);
    return nanos;
  }

  public boolean hasSeenStamp() {
    return latestStamp != CaptureLine.NO_STAMP;
  }
}
