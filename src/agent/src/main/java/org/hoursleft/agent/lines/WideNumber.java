package org.hoursleft.agent.lines;

/** A whole number that is not negative, in fixed storage: just what exact division needs. */
final class WideNumber {
  private static final long MASK = 0xFFFFFFFFL;

  /** The least significant first. The highest one in use is never zero. */
  private final int[] limbs;

  private int used;

  WideNumber(int maxBits) {
    limbs = new int[maxBits / 32 + 2];
  }

  void set(int value) {
    limbs[0] = value;
    used = value == 0 ? 0 : 1;
  }

  boolean isZero() {
    return used == 0;
  }

  int bitLength() {
    return used == 0 ? 0 : 32 * used - Integer.numberOfLeadingZeros(limbs[used - 1]);
  }

  /** The factor is positive and the addend is not negative. */
  void multiplyAdd(int factor, int addend) {
    long carry = addend;
    for (int i = 0; i < used; i++) {
      carry += (limbs[i] & MASK) * factor;
      limbs[i] = (int) carry;
      carry >>>= 32;
    }
    if (carry != 0) {
      limbs[used++] = (int) carry;
    }
  }

  void multiplyByPower(int base, int exponent) {
    int left = exponent;
    while (left > 0) {
      int factor = 1;
      for (; left > 0 && factor <= Integer.MAX_VALUE / base; left--) {
        factor *= base;
      }
      multiplyAdd(factor, 0);
    }
  }

  /** Subtracts the other number unless it is greater, and says whether it did. */
  boolean subtractIfPossible(WideNumber other) {
    if (isLessThan(other)) {
      return false;
    }
    long borrow = 0;
    for (int i = 0; i < used; i++) {
      borrow += (limbs[i] & MASK) - (i < other.used ? other.limbs[i] & MASK : 0);
      limbs[i] = (int) borrow;
      borrow >>= 32;
    }
    while (used > 0 && limbs[used - 1] == 0) {
      used--;
    }
    return true;
  }

  boolean isLessThan(WideNumber other) {
    if (used != other.used) {
      return used < other.used;
    }
    for (int i = used - 1; i >= 0; i--) {
      if (limbs[i] != other.limbs[i]) {
        return (limbs[i] & MASK) < (other.limbs[i] & MASK);
      }
    }
    return false;
  }
}
