package org.hoursleft.agent.sensor.internal;

import java.util.Locale;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.Digits;
import org.jspecify.annotations.Nullable;

/** An entry of the config key {@code derived} that is a statistic of raw samples. */
public final class StatisticSettings {
  enum Kind {
    RMS,
    PEAK,
    CREST,
    KURTOSIS,
    BAND_RMS;

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it tells the signal's shape, and has no unit. */
    boolean isShape() {
      return this == CREST || this == KURTOSIS;
    }
  }

  /** The RMS of this much noise scatters by 2 %, and its kurtosis by 0.15. */
  private static final int DEFAULT_SAMPLES = 1024;

  private static final int MIN_SAMPLES = 4;
  private static final int MAX_SAMPLES = 32_768;

  /** A Hann window spreads a tone over this many lines of the spectrum. */
  private static final double MIN_BAND_LINES = 3;

  /** Longer than a USB adapter or a busy agent holds bytes back. */
  private static final double BAND_GAP_SECONDS = 2;

  /** The other statistics need no unbroken run, only samples of the same work. */
  private static final double OTHER_GAP_SECONDS = 60;

  final Kind kind;
  final double scale;
  final double gapSeconds;
  final double lowHertz;
  final double highHertz;

  private final Node entry;
  private final int samples;
  private final double rate;
  private final boolean buffered;

  private StatisticSettings(Kind kind, Node entry) {
    this.kind = kind;
    this.entry = entry;
    boolean band = kind == Kind.BAND_RMS;
    String keys = " samples rate buffered gap_seconds" + (kind.isShape() ? "" : " scale");
    entry.allowKeys((kind.key() + keys + (band ? " band counter" : "")).split(" ", -1));
    Node count = entry.find("samples");
    samples = count == null ? DEFAULT_SAMPLES : (int) count.whole(MIN_SAMPLES, MAX_SAMPLES);
    scale = positive("scale", 1);
    gapSeconds = positive("gap_seconds", band ? BAND_GAP_SECONDS : OTHER_GAP_SECONDS);
    rate = positive("rate", Double.NaN);
    buffered = entry.flag("buffered", false);
    double[] edges = band ? readBand() : new double[2];
    lowHertz = edges[0];
    highHertz = edges[1];
  }

  /** Null if the entry is of another kind. */
  public static @Nullable StatisticSettings read(Node entry) {
    for (Kind kind : Kind.values()) {
      if (entry.find(kind.key()) != null) {
        return new StatisticSettings(kind, entry);
      }
    }
    return null;
  }

  private double positive(String key, double fallback) {
    Node number = entry.find(key);
    return number == null ? fallback : number.positive();
  }

  private double[] readBand() {
    if (Double.isNaN(rate)) {
      throw entry.error(
          "band_rms needs 'rate', the samples that the sensor takes in a second;"
              + " the times at which they arrive do not tell it");
    }
    Node band = entry.get("band");
    double[] edges = band.isList() ? band.numbers() : new double[0];
    if (edges.length != 2 || edges[0] < 0 || edges[0] >= edges[1]) {
      throw band.error("expected [low, high] in Hz, such as [200, 500]");
    }
    if (edges[1] > rate / 2) {
      throw band.error(
          Digits.text(rate, 8)
              + " samples a second show nothing above "
              + Digits.text(rate / 2, 8)
              + " Hz; lower the band, or sample faster");
    }
    double needed = Math.ceil(MIN_BAND_LINES * rate / (edges[1] - edges[0]));
    if (needed > samples) {
      throw band.error(
          "is too narrow for blocks of "
              + samples
              + " samples; widen it"
              + (needed > MAX_SAMPLES ? "" : ", or set 'samples' to at least " + (int) needed));
    }
    return edges;
  }

  /** The name of the raw signal, with its place in the config. */
  public Node signal() {
    return entry.get(kind.key());
  }

  /** The name of the signal that numbers the lines, if there is one. */
  public @Nullable Node counter() {
    return entry.find("counter");
  }

  /** How many samples give one result. */
  public int samples() {
    return samples;
  }

  /** The samples that the sensor takes in a second; NaN if that is not stated. */
  public double rate() {
    return rate;
  }

  /** Whether the sensor stores its samples, and may send them more slowly than it takes them. */
  public boolean isBuffered() {
    return buffered;
  }
}
