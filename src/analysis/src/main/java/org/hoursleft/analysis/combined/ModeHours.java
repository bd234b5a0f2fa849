package org.hoursleft.analysis.combined;

import java.util.Arrays;
import java.util.List;

/**
 * The hours that each part spent in each mode by the end of its life.
 *
 * @param hours indexed by mode, then by part; each part has hours in some mode
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared; boxing would cost too much.
public record ModeHours(List<String> modes, double[][] hours) {
  public int parts() {
    return hours[0].length;
  }

  /**
   * Stretches the hours of a test to whole lives. Deformation grows as time to the exponent, but
   * that power is applied only to the mean: t = τ / ((lᵢ/δ)·(l̄/δ)^(1/ν - 1)).
   */
  public ModeHours extrapolated(double[] deformation, double limit, double exponent) {
    double mean = Arrays.stream(deformation).sum() / deformation.length;
    double common = Math.pow(mean / limit, 1 / exponent - 1);
    double[][] lives = new double[hours.length][parts()];
    for (int mode = 0; mode < lives.length; mode++) {
      for (int part = 0; part < deformation.length; part++) {
        lives[mode][part] = hours[mode][part] / (deformation[part] / limit * common);
      }
    }
    return new ModeHours(modes, lives);
  }

  /** At most this many parts, evenly spaced in the file. */
  public ModeHours sample(int most) {
    int size = Math.min(most, parts());
    double[][] kept = new double[hours.length][size];
    for (int mode = 0; mode < kept.length; mode++) {
      for (int i = 0; i < size; i++) {
        kept[mode][i] = hours[mode][(int) ((long) i * parts() / size)];
      }
    }
    return new ModeHours(modes, kept);
  }

  /** The greatest hours of any part in a mode. */
  public double longest(int mode) {
    return Arrays.stream(hours[mode]).max().orElse(0);
  }
}
