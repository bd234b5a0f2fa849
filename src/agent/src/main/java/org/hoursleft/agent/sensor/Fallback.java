package org.hoursleft.agent.sensor;

import java.util.Arrays;
import java.util.List;
import org.hoursleft.agent.hours.Moment;
import org.hoursleft.prognosis.StateVisitor;

/**
 * Chooses among the signals of a condition such as {@code a or b}: the first that can be relied on.
 * One that has failed is on probation for long, so that a loose wire causes one change, not many.
 */
final class Fallback implements Derivation {
  /** A signal has failed when it was missing for this long while another had readings. */
  private static final double FAILED_AFTER_HOURS = 0.1;

  /** Each hour with readings forgives this much, so missing under 5 % of the time is no failure. */
  private static final double FORGIVEN_PER_HOUR = 0.05;

  /** Two weeks of field work without a failure. */
  private static final double PROBATION_HOURS = 100;

  private final Channel[] candidates;
  private final Moment now;
  private final double[] missingHours;
  private final double[] probationHours;
  private final double[] missedFrames;
  private double frames;
  private double judgedUpToHours = Double.NaN;
  private int chosen = -1;
  private int changes;

  Fallback(List<Channel> candidates, Moment now) {
    this.candidates = candidates.toArray(new Channel[0]);
    this.now = now;
    missingHours = new double[candidates.size()];
    probationHours = new double[candidates.size()];
    missedFrames = new double[candidates.size()];
  }

  /** The place of the signal in use, or -1 until one has given a reading. */
  int chosen() {
    return chosen;
  }

  int changes() {
    return changes;
  }

  @Override
  public double next(boolean stopped) {
    judge();
    int firstWithReading = firstWithReading(candidates);
    if (firstWithReading >= 0) {
      countFrame(stopped);
      choose(firstWithReading);
    }
    return chosen < 0 ? Double.NaN : candidates[chosen].fresh();
  }

  /** The place of the first of them that has a reading, or -1. */
  static int firstWithReading(Channel[] channels) {
    for (int i = 0; i < channels.length; i++) {
      if (hasReading(channels[i])) {
        return i;
      }
    }
    return -1;
  }

  static boolean hasReading(Channel channel) {
    return !Double.isNaN(channel.current());
  }

  private void countFrame(boolean stopped) {
    if (!stopped) {
      frames++;
      for (int i = 0; i < candidates.length; i++) {
        missedFrames[i] += hasReading(candidates[i]) ? 0 : 1;
      }
    }
  }

  /** A meter moves in steps, so each step is shared out by the frames seen during it. */
  private void judge() {
    double step = now.watchedHours() - judgedUpToHours;
    judgedUpToHours = now.watchedHours();
    if (!(step > 0) || frames == 0) {
      return;
    }
    for (int i = 0; i < candidates.length; i++) {
      double missed = step * missedFrames[i] / frames;
      missingHours[i] = Math.max(0, missingHours[i] + missed - FORGIVEN_PER_HOUR * step);
      probationHours[i] = Math.max(0, probationHours[i] - step);
      if (missingHours[i] >= FAILED_AFTER_HOURS) {
        missingHours[i] = 0;
        probationHours[i] = PROBATION_HOURS;
      }
    }
    Arrays.fill(missedFrames, 0);
    frames = 0;
  }

  /** Where all are on probation, the one in use is left only when it has just failed again. */
  private void choose(int firstWithReading) {
    int best = chosen < 0 ? firstWithReading : chosen;
    for (int i = candidates.length - 1; i >= 0; i--) {
      boolean trusted = probationHours[i] == 0 && (i < best || probationHours[best] > 0);
      boolean lesserEvil = probationHours[best] == PROBATION_HOURS && !hasReading(candidates[best]);
      if (hasReading(candidates[i]) && (trusted || lesserEvil)) {
        best = i;
      }
    }
    changes += best == chosen ? 0 : 1;
    chosen = best;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    chosen = visitor.visitInt(chosen);
    visitor.visitAll(missingHours);
    visitor.visitAll(probationHours);
    visitor.visitAll(missedFrames);
    frames = visitor.visit(frames);
    judgedUpToHours = visitor.visit(judgedUpToHours);
  }
}
