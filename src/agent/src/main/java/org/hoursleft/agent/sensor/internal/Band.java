package org.hoursleft.agent.sensor.internal;

/**
 * The RMS of a frequency band, from the spectrum of a block under a Hann window. The transform is
 * written here because it must not allocate.
 */
final class Band {
  private final double[] hann;
  private final double[] real;
  private final double[] imaginary;

  /** The cosine of 2 pi k / size, over three quarters of a turn, so that it gives the sine too. */
  private final double[] cosines;

  private final double lowLine;
  private final double highLine;
  private final double windowPower;

  /** The edges are shares of the sample rate, from 0 to 0.5. */
  Band(int samples, double low, double high) {
    // Zeros fill the block up to a power of two.
    int size = Integer.highestOneBit(2 * samples - 1);
    real = new double[size];
    imaginary = new double[size];
    cosines = new double[3 * size / 4];
    for (int k = 0; k < cosines.length; k++) {
      cosines[k] = Math.cos(2 * Math.PI * k / size);
    }
    hann = new double[samples];
    double squares = 0;
    for (int i = 0; i < samples; i++) {
      hann[i] = (1 - Math.cos(2 * Math.PI * i / samples)) / 2;
      squares += hann[i] * hann[i];
    }
    windowPower = squares;
    lowLine = low * size;
    highLine = high * size;
  }

  /** Takes a block whose mean has been removed. */
  double rms(double[] block) {
    int size = real.length;
    int shift = Integer.numberOfLeadingZeros(size) + 1;
    for (int i = 0; i < size; i++) {
      real[Integer.reverse(i) >>> shift] = i < hann.length ? hann[i] * block[i] : 0;
      imaginary[i] = 0;
    }
    transform();
    // Parseval: mean square = 2 sum |X(k)|^2 / (size * sum w^2). Line k stands for k - 1/2 to
    // k + 1/2, and counts by its share in the band, so that adjoining bands add up.
    double sum = 0;
    for (int k = (int) Math.round(lowLine); k <= Math.round(highLine); k++) {
      double share = Math.min(highLine, k + 0.5) - Math.max(lowLine, k - 0.5);
      sum += share * (real[k] * real[k] + imaginary[k] * imaginary[k]);
    }
    return Math.sqrt(2 * sum / (size * windowPower));
  }

  /** Cooley and Tukey's, in place, on input in bit-reversed order. */
  private void transform() {
    int size = real.length;
    for (int half = 1; half < size; half *= 2) {
      for (int k = 0; k < half; k++) {
        // w = exp(-2 pi i k / (2 half)), and -sin(x) = cos(x + pi / 2).
        int turn = k * (size / (2 * half));
        double cos = cosines[turn];
        double minusSin = cosines[turn + size / 4];
        for (int a = k; a < size; a += 2 * half) {
          int b = a + half;
          double re = cos * real[b] - minusSin * imaginary[b];
          double im = cos * imaginary[b] + minusSin * real[b];
          real[b] = real[a] - re;
          imaginary[b] = imaginary[a] - im;
          real[a] += re;
          imaginary[a] += im;
        }
      }
    }
  }
}
