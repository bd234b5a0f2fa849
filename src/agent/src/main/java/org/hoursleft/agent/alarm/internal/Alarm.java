package org.hoursleft.agent.alarm.internal;

import org.hoursleft.agent.hours.RunningTime;
import org.hoursleft.agent.sensor.Channel;
import org.hoursleft.agent.sensor.Channels;
import org.hoursleft.agent.sensor.Gate;
import org.jspecify.annotations.Nullable;

/**
 * Judges one alarm, frame by frame. Only good readings under its conditions clear it: a stopped
 * engine or a dead sensor mends nothing.
 */
public final class Alarm {
  /** What a frame asks for. */
  public enum Change {
    NONE,
    RAISE,
    /** The alarm is active already, and the fault has shown again after a stop. */
    REPEAT,
    CLEAR
  }

  private enum Side {
    UNKNOWN,
    BAD,
    WITHIN_HYSTERESIS,
    GOOD
  }

  /** An alarm that flaps clears this often at once, and then once in ten minutes. */
  private static final double PROMPT_CLEARS = 5;

  private static final double NANOS_PER_CLEAR = 600e9;
  private static final long REPEAT_AFTER_NANOS = 60_000_000_000L;
  private static final double SECONDS_PER_HOUR = 3600;

  /** Keeps rounding from making three steps of 1 s shorter than 3 s. */
  private static final double SLACK_SECONDS = 1e-6;

  private final AlarmSettings settings;
  private final Channel signal;
  private final @Nullable Channel thresholdSignal;
  private final Gate gate;
  private final RunningTime readingTime = new RunningTime();
  private Side side = Side.UNKNOWN;
  private double secondsOnSide;
  private boolean pastStart;
  private boolean active;
  private boolean sounded;
  private boolean everSounded;
  private long soundedNanos;
  private long readNanos;
  private double clearsLeft = PROMPT_CLEARS;
  private double threshold = Double.NaN;

  public Alarm(AlarmSettings settings, Channels channels) {
    this.settings = settings;
    signal = channels.get(settings.signal());
    String other = settings.threshold.signal;
    thresholdSignal = other == null ? null : channels.get(other);
    gate = new Gate(settings.when, channels);
  }

  /** Looks at the frame in hand. It asks for a change again and again until that is accepted. */
  public Change onFrame(long nanos) {
    double value = signal.fresh();
    if (Double.isNaN(value)) {
      if (side != Side.UNKNOWN && gate.isKnown() && !gate.isOpen()) {
        interrupt();
      }
      return Change.NONE;
    }
    double seconds = readingTime.hoursUntil(nanos, true) * SECONDS_PER_HOUR;
    long gapNanos = nanos - readNanos;
    readNanos = nanos;
    clearsLeft = Math.min(PROMPT_CLEARS, clearsLeft + Math.max(0, gapNanos) / NANOS_PER_CLEAR);
    threshold = settings.threshold.at(thresholdSignal == null ? 0 : thresholdSignal.current());
    if (!gate.isOpen() || Double.isNaN(threshold)) {
      interrupt();
      return Change.NONE;
    }
    if (seconds == 0 && gapNanos != 0) {
      // The bus was silent, as while the key is off.
      interrupt();
    }
    Side now = sideOf(value);
    secondsOnSide = now == side ? secondsOnSide + seconds : 0;
    side = now;
    pastStart |= side != Side.BAD;
    return decide(nanos);
  }

  /** The change that {@link #onFrame} asked for has been passed on. */
  public void accept(Change change) {
    active = change != Change.CLEAR;
    sounded = active;
    if (active) {
      everSounded = true;
      soundedNanos = readNanos;
    } else {
      clearsLeft--;
    }
  }

  /** The records say that it was active when the agent last ran. */
  public void resumeActive() {
    active = true;
  }

  /** The signal that was read, which may be a fall-back. */
  public Channel signal() {
    return signal.inUse();
  }

  /** As it was at the newest reading. */
  public double threshold() {
    return threshold;
  }

  private Side sideOf(double value) {
    double margin = settings.below ? value - threshold : threshold - value;
    if (margin < 0) {
      return Side.BAD;
    }
    return margin >= settings.hysteresisAt(threshold) ? Side.GOOD : Side.WITHIN_HYSTERESIS;
  }

  private Change decide(long nanos) {
    double wait = pastStart ? settings.holdSeconds : settings.startSeconds;
    if (secondsOnSide + SLACK_SECONDS < wait) {
      return Change.NONE;
    }
    if (side == Side.BAD && !active) {
      return Change.RAISE;
    }
    if (side == Side.BAD && !sounded) {
      boolean rested = !everSounded || nanos - soundedNanos >= REPEAT_AFTER_NANOS;
      return rested ? Change.REPEAT : Change.NONE;
    }
    return side == Side.GOOD && active && clearsLeft >= 1 ? Change.CLEAR : Change.NONE;
  }

  private void interrupt() {
    side = Side.UNKNOWN;
    pastStart = false;
    sounded = false;
  }
}
