package org.hoursleft.agent.lines;

import org.hoursleft.agent.signal.Ascii;

/**
 * Reads a decimal number to the very double that {@link Double#parseDouble} gives, without
 * allocating. A comma may stand for the point. One thread owns it.
 */
final class DecimalParser {
  static final int MAX_LENGTH = 800;

  /** Up to here both the digits and the power of ten are exact doubles (Clinger 1990). */
  private static final int EXACT_DIGITS = 15;

  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private static final int NO_EXPONENT = Integer.MIN_VALUE;
  private static final int FRACTION_BITS = 52;

  private final WideNumber numerator = new WideNumber(4 * MAX_LENGTH);
  private final WideNumber denominator = new WideNumber(4 * MAX_LENGTH);

  /** NaN if the text is anything but a number. */
  double parse(byte[] text, int from, int to) {
    if (to <= from || to - from > MAX_LENGTH) {
      return Double.NaN;
    }
    int start = text[from] == '-' || text[from] == '+' ? from + 1 : from;
    int point = -1;
    int significant = 0;
    long digits = 0;
    int end = start;
    for (; end < to; end++) {
      if (Ascii.isDigit(text[end])) {
        digits = digits * 10 + (text[end] - '0');
        significant += significant > 0 || text[end] != '0' ? 1 : 0;
      } else if (point < 0 && (text[end] == '.' || text[end] == ',')) {
        point = end;
      } else {
        break;
      }
    }
    int exponent = end == to ? 0 : exponent(text, end, to);
    if (exponent == NO_EXPONENT || end - start == (point < 0 ? 0 : 1)) {
      return Double.NaN;
    }
    int power = exponent - (point < 0 ? 0 : end - point - 1);
    double size;
    if (significant == 0 || significant + power < -324) {
      size = 0;
    } else if (significant + power > 309) {
      size = Double.POSITIVE_INFINITY;
    } else if (significant <= EXACT_DIGITS && Math.abs(power) < EXACT_POWERS.length) {
      size = power < 0 ? digits / EXACT_POWERS[-power] : digits * EXACT_POWERS[power];
    } else {
      size = divideExactly(text, start, end, power);
    }
    return text[from] == '-' ? -size : size;
  }

  private static int exponent(byte[] text, int from, int to) {
    int at = from + 1;
    boolean negative = at < to && text[at] == '-';
    at += negative || (at < to && text[at] == '+') ? 1 : 0;
    if ((text[from] | 0x20) != 'e' || at == to) {
      return NO_EXPONENT;
    }
    int exponent = 0;
    for (; at < to; at++) {
      if (!Ascii.isDigit(text[at])) {
        return NO_EXPONENT;
      }
      exponent = Math.min(100_000, exponent * 10 + (text[at] - '0'));
    }
    return negative ? -exponent : exponent;
  }

  private double divideExactly(byte[] text, int from, int to, int power) {
    // digits × 10^power = numerator / denominator × 2^exponent, with the fraction in [1, 2).
    numerator.set(0);
    for (int i = from; i < to; i++) {
      if (Ascii.isDigit(text[i])) {
        numerator.multiplyAdd(10, text[i] - '0');
      }
    }
    denominator.set(1);
    (power < 0 ? denominator : numerator).multiplyByPower(5, Math.abs(power));
    int excess = numerator.bitLength() - denominator.bitLength();
    (excess < 0 ? numerator : denominator).multiplyByPower(2, Math.abs(excess));
    int exponent = power + excess;
    if (numerator.isLessThan(denominator)) {
      numerator.multiplyAdd(2, 0);
      exponent--;
    }
    // Long division gives the bits that a double of this size holds, and one more to round by.
    int lastBitExponent = Math.max(exponent, Double.MIN_EXPONENT) - FRACTION_BITS;
    long quotient = 0;
    for (int bit = exponent; bit >= lastBitExponent - 1; bit--) {
      quotient = quotient << 1 | (numerator.subtractIfPossible(denominator) ? 1 : 0);
      numerator.multiplyAdd(2, 0);
    }
    boolean up = (quotient & 1) == 1 && (!numerator.isZero() || (quotient & 2) == 2);
    return Math.scalb((double) ((quotient >> 1) + (up ? 1 : 0)), lastBitExponent);
  }
}
