package org.hoursleft.agent.sensor.internal;

import org.hoursleft.agent.sensor.internal.StatisticSettings.Kind;
import org.hoursleft.formats.input.Node;

/** Cuts a raw signal into blocks for one statistic, and starts a block anew where it is broken. */
final class Statistic {
  /** A silence is a pause only if it is this many times longer than the one before it. */
  private static final double PAUSE_TIMES_USUAL = 3;

  /** With more samples clipped, noise loses over 7 % of its kurtosis, and a shape tells nothing. */
  private static final double CLIPPED_SHARE = 0.01;

  /** Counters of 8, 16 and 32 bits go on from 0 after these. */
  private static final double[] COUNTER_ENDS = {0xFF, 0xFFFF, 0xFFFFFFFFL};

  private enum Break {
    NONE,
    PAUSE,
    DAMAGE,
    COUNTER
  }

  private final StatisticSettings settings;
  private final Bounds range;
  private final Block block;
  private final boolean needsUnbrokenRun;
  private final boolean counted;
  private boolean everSampled;
  private long lastNanos;
  private double lastGapSeconds = Double.POSITIVE_INFINITY;
  private double lastCounter = Double.NaN;
  private double lastLostLines;
  private Break lastBreak = Break.NONE;

  Statistic(StatisticSettings settings, Bounds range) {
    this.settings = settings;
    this.range = range;
    block = new Block(settings);
    needsUnbrokenRun = settings.kind == Kind.BAND_RMS;
    counted = settings.counter() != null;
  }

  /** Comes before the samples of a frame, with what else that frame tells. */
  void beginFrame(long nanos, double counter, double lostLines) {
    if (everSampled) {
      double gapSeconds = (nanos - lastNanos) / 1e9;
      if (gapSeconds > Math.max(settings.gapSeconds, PAUSE_TIMES_USUAL * lastGapSeconds)) {
        restart(Break.PAUSE);
      }
      lastGapSeconds = gapSeconds;
    }
    if (counted && !follows(counter)) {
      restart(Break.COUNTER);
    } else if (!counted && needsUnbrokenRun && lostLines != lastLostLines) {
      restart(Break.DAMAGE);
    }
    everSampled = true;
    lastNanos = nanos;
    lastCounter = counter;
    lastLostLines = lostLines;
  }

  /**
   * Takes the samples of a frame, with NaN for one that could not be read. Returns the mean result
   * of the blocks that they fill, as {@link BlockHealth} reads it, or NaN if they fill none.
   */
  double take(double[] samples, int count) {
    double sum = 0;
    int results = 0;
    double clippedShare = 0;
    for (int i = 0; i < count; i++) {
      if (Double.isNaN(samples[i])) {
        if (needsUnbrokenRun) {
          restart(Break.DAMAGE);
        }
      } else if (block.add(range.nearest(samples[i]), range.isAtOrPastEnd(samples[i]))) {
        clippedShare = Math.max(clippedShare, block.clippedShare());
        sum += block.result();
        results++;
        block.clear();
        lastBreak = Break.NONE;
      }
    }
    if (needsUnbrokenRun && count >= settings.samples()) {
      // Such a line may be a recording of its own, which the next does not continue.
      block.clear();
    }
    if (results == 0) {
      return Double.NaN;
    }
    boolean useless = settings.kind.isShape() && clippedShare > CLIPPED_SHARE;
    return clippedShare > 0 ? BlockHealth.clipped(sum / results, useless) : sum / results;
  }

  /** Why no result comes, as the end of a sentence; empty if nothing is known to be wrong. */
  String hindrance() {
    String raw = "'" + settings.signal().text() + "'";
    String unfilled = " before a block of " + settings.samples() + " samples is full";
    Node counter = settings.counter();
    if (!everSampled) {
      return ": no samples of " + raw + " arrive";
    }
    if (lastBreak == Break.PAUSE) {
      return ": " + raw + " pauses" + unfilled + "; lower 'samples', or raise 'gap_seconds'";
    }
    if (lastBreak == Break.COUNTER && counter != null) {
      return ": the counter '" + counter.text() + "' skips or is missing" + unfilled;
    }
    return lastBreak == Break.DAMAGE ? ": a line or a sample is damaged" + unfilled : "";
  }

  private boolean follows(double counter) {
    for (double end : COUNTER_ENDS) {
      if (lastCounter == end && counter == 0) {
        return true;
      }
    }
    return counter == lastCounter + 1;
  }

  private void restart(Break cause) {
    lastBreak = block.isEmpty() ? lastBreak : cause;
    block.clear();
  }
}
