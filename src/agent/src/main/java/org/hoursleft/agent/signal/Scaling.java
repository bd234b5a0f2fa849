package org.hoursleft.agent.signal;

import java.math.BigDecimal;

/**
 * Value = raw × scale + offset. With a decimal scale it computes in whole numbers and divides once,
 * so that 4384 × 0.05 is 219.2 and not 219.20000000000002.
 */
public final class Scaling {
  private static final int MAX_DECIMALS = 9;

  private final double factor;
  private final double addend;
  private final double divisor;

  public Scaling(double scale, double offset) {
    BigDecimal exactScale = BigDecimal.valueOf(scale).stripTrailingZeros();
    BigDecimal exactOffset = BigDecimal.valueOf(offset).stripTrailingZeros();
    int decimals = Math.max(0, Math.max(exactScale.scale(), exactOffset.scale()));
    int shift = decimals <= MAX_DECIMALS ? decimals : 0;
    factor = exactScale.movePointRight(shift).doubleValue();
    addend = exactOffset.movePointRight(shift).doubleValue();
    divisor = Math.pow(10, shift);
  }

  public double of(double raw) {
    return (raw * factor + addend) / divisor;
  }

  /** The 64 bits as a number without a sign. */
  public static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2.0 * (double) (bits >>> 1 | (bits & 1));
  }
}
