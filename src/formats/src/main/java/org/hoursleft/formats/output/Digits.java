package org.hoursleft.formats.output;

import java.math.BigDecimal;
import java.math.MathContext;

/** Rounds numbers for readers. */
public final class Digits {
  private Digits() {}

  /** Rounds to significant digits; NaN and infinity pass through. */
  public static double round(double number, int digits) {
    return Double.isFinite(number)
        ? new BigDecimal(number).round(new MathContext(digits)).doubleValue()
        : number;
  }

  /** Four significant digits, or all the digits before the point; "-" for an unknown number. */
  public static String text(double number) {
    return text(number, 4);
  }

  public static String text(double number, int digits) {
    if (!Double.isFinite(number)) {
      return "-";
    }
    double size = Math.abs(number);
    if (size >= 1e15 || (size > 0 && size < 1e-6)) {
      return Double.toString(round(number, digits));
    }
    int whole = size < 1 ? 0 : (int) Math.log10(size) + 1;
    return new BigDecimal(number)
        .round(new MathContext(Math.max(digits, whole)))
        .stripTrailingZeros()
        .toPlainString();
  }
}
