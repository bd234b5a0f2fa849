package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.Trend;
import org.hoursleft.prognosis.filter.Digest;
import org.hoursleft.prognosis.filter.NoiseGauge;
import org.hoursleft.prognosis.filter.Track;

/** The standard's statistics of one indirect parameter: y = y0 + K1·t^α, variance K2·t^α. */
final class TrendTracker {
  static final int BINS = 16;

  /** Start, rate and exponent, and one more for the scatter. */
  private static final int LEAST_POINTS = 4;

  /** Exponents from 0.5 to 4 are tried; the standard finds most from 0.8 to 2. */
  private static final int LEAST_TENTHS = 5;

  private static final int MOST_TENTHS = 40;

  /** A rate is reported once it is this many standard errors from 0. */
  private static final double CLEAR_SCORE = 3;

  /** The level is smoothed over this share of the age, too short for wear to bend in. */
  private static final double LEVEL_BANDWIDTH = 0.02;

  private final String name;
  private final Digest digest = new Digest(BINS);
  private final NoiseGauge gauge = new NoiseGauge();
  private final double[] tenths = new double[BINS];
  private final double[] times = new double[BINS];
  private double slope;
  private double slopeVariance;

  TrendTracker(String name) {
    this.name = name;
  }

  void add(double age, double level) {
    digest.add(age, level);
    gauge.add(age, level);
  }

  /** The track is scratch space. Rate and exponent stay unknown until the trend stands out. */
  void report(Track track, Trend into) {
    digest.copyTo(track);
    int size = track.size();
    double level = size == 0 ? Double.NaN : track.level(size - 1);
    into.set(name, level, Double.NaN, Double.NaN, Double.NaN);
    if (size < LEAST_POINTS) {
      return;
    }
    double now = track.lastAge();
    double exponent = bestExponent(track);
    for (int i = 0; i < size; i++) {
      times[i] = Math.pow(track.age(i) / now, exponent);
    }
    regress(track);
    double unit = Math.pow(now, exponent);
    boolean clear = slope * slope > CLEAR_SCORE * CLEAR_SCORE * slopeVariance;
    into.set(
        name,
        track.smoothedAt(now, LEVEL_BANDWIDTH * now),
        clear ? slope / unit : Double.NaN,
        clear ? diffusion(track) / unit : Double.NaN,
        clear ? exponent : Double.NaN);
  }

  void reset() {
    digest.clear();
    gauge.clear();
  }

  void visitState(StateVisitor visitor) {
    digest.visitState(visitor);
    gauge.visitState(visitor);
  }

  /** Least squares over α in steps of a tenth, each power made from the one before. */
  private double bestExponent(Track track) {
    for (int i = 0; i < track.size(); i++) {
      double fraction = track.age(i) / track.lastAge();
      tenths[i] = Math.pow(fraction, 0.1);
      times[i] = Math.sqrt(fraction);
    }
    int best = 10;
    double least = Double.POSITIVE_INFINITY;
    for (int exponent = LEAST_TENTHS; exponent <= MOST_TENTHS; exponent++) {
      double squares = regress(track);
      if (squares < least) {
        best = exponent;
        least = squares;
      }
      for (int i = 0; i < track.size(); i++) {
        times[i] *= tenths[i];
      }
    }
    return best / 10.0;
  }

  /** Sets the slope of level on time and returns the sum of squares. */
  private double regress(Track track) {
    double weights = 0;
    double time = 0;
    double level = 0;
    double timeTime = 0;
    double timeLevel = 0;
    double levelLevel = 0;
    for (int i = 0; i < track.size(); i++) {
      double weight = 1 / track.noiseShare(i);
      double rise = track.level(i) - track.level(0);
      weights += weight;
      time += weight * times[i];
      level += weight * rise;
      timeTime += weight * times[i] * times[i];
      timeLevel += weight * times[i] * rise;
      levelLevel += weight * rise * rise;
    }
    double spread = timeTime - time * time / weights;
    slope = (timeLevel - time * level / weights) / spread;
    double squares = Math.max(0, levelLevel - level * level / weights - slope * slope * spread);
    slopeVariance = squares / (track.size() - 2) / spread;
    return squares;
  }

  /** K2 = Σ(Δy - K1·ΔΛ)² / ΣΔΛ, less the noise; averaging within bins hides a third of it. */
  private double diffusion(Track track) {
    double squares = 0;
    double span = 0;
    for (int i = 1; i < track.size(); i++) {
      double step = times[i] - times[i - 1];
      double off = track.level(i) - track.level(i - 1) - slope * step;
      double shares = track.noiseShare(i) + track.noiseShare(i - 1);
      squares += off * off - gauge.variance() * shares;
      span += step * (2 + shares * shares / 4) / 3;
    }
    return Math.max(0, squares / span);
  }
}
