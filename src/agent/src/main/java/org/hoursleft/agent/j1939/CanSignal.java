package org.hoursleft.agent.j1939;

import org.jspecify.annotations.Nullable;

/** The definition of one signal. It is filled in while the config is read, and then left alone. */
final class CanSignal {
  /** For 11-bit frames, which name no sender, and for {@code source_address: any}. */
  static final int ANY_ADDRESS = -1;

  /** What a raw number means. */
  enum Validity {
    VALID,
    ERROR,
    NO_VALUE
  }

  int group;
  int address;
  BitField field;
  double scale = 1;
  double offset;

  /** Whether J1939's ranges for "error" and "not available" apply. */
  boolean ranged;

  /** In a multiplexed message, the signal is there only while this field has that value. */
  @Nullable BitField selector;

  long selectorValue;

  CanSignal(int group, int address, BitField field) {
    this.group = group;
    this.address = address;
    this.field = field;
    ranged = group <= Groups.MAX_PGN && field.type == BitField.Type.UNSIGNED;
  }

  CanSignal copy() {
    CanSignal copy = new CanSignal(group, address, field);
    copy.scale = scale;
    copy.offset = offset;
    copy.ranged = ranged;
    copy.selector = selector;
    copy.selectorValue = selectorValue;
    return copy;
  }

  boolean isIn(byte[] message, int length) {
    return field.fits(length)
        && (selector == null || (selector.fits(length) && selector.raw(message) == selectorValue));
  }

  /** The top byte decides. In a field shorter than a byte, the two highest values are reserved. */
  Validity validity(long raw) {
    if (!ranged || field.bits == 1) {
      return Validity.VALID;
    }
    int topBits = Math.min(8, field.bits);
    long belowAllOnes = (1L << topBits) - 1 - (raw >>> (field.bits - topBits));
    if (belowAllOnes == 1) {
      return Validity.ERROR;
    }
    return belowAllOnes < (topBits == 8 ? 5 : 1) ? Validity.NO_VALUE : Validity.VALID;
  }
}
