package org.hoursleft.agent.sensor.internal;

import org.hoursleft.agent.sensor.internal.StatisticSettings.Kind;
import org.jspecify.annotations.Nullable;

/** Collects the samples for one result, and works it out about their mean. */
final class Block {
  private final StatisticSettings settings;
  private final double[] samples;
  private final @Nullable Band band;
  private int count;
  private int clipped;
  private boolean varies;

  Block(StatisticSettings settings) {
    this.settings = settings;
    samples = new double[settings.samples()];
    double rate = settings.rate();
    band =
        settings.kind == Kind.BAND_RMS
            ? new Band(samples.length, settings.lowHertz / rate, settings.highHertz / rate)
            : null;
  }

  /** Returns whether the block is full. */
  boolean add(double sample, boolean isClipped) {
    samples[count++] = sample;
    clipped += isClipped ? 1 : 0;
    varies |= sample != samples[0];
    return count == samples.length;
  }

  boolean isEmpty() {
    return count == 0;
  }

  double clippedShare() {
    return (double) clipped / count;
  }

  void clear() {
    count = 0;
    clipped = 0;
    varies = false;
  }

  /** The statistic of a full block, which is spent afterwards. It is 0 if no sample differs. */
  double result() {
    if (!varies) {
      return 0;
    }
    double sum = 0;
    for (double sample : samples) {
      sum += sample;
    }
    double peak = 0;
    double squares = 0;
    double fourths = 0;
    for (int i = 0; i < count; i++) {
      samples[i] -= sum / count;
      double square = samples[i] * samples[i];
      peak = Math.max(peak, Math.abs(samples[i]));
      squares += square;
      fourths += square * square;
    }
    double rms = Math.sqrt(squares / count);
    if (settings.kind.isShape()) {
      return settings.kind == Kind.CREST ? peak / rms : count * fourths / (squares * squares);
    }
    if (band != null) {
      return settings.scale * band.rms(samples);
    }
    return settings.scale * (settings.kind == Kind.PEAK ? peak : rms);
  }
}
