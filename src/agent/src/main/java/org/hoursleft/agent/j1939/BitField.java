package org.hoursleft.agent.j1939;

import org.hoursleft.agent.signal.Scaling;

/** Where a raw number lies in a message. Bits are numbered as in a DBC file. */
final class BitField {
  /** How the bits make a number. */
  enum Type {
    UNSIGNED,
    SIGNED,
    FLOAT
  }

  /** The lowest bit if little-endian, the highest if big-endian; bit 0 is the lowest of byte 0. */
  final int startBit;

  final int bits;
  final boolean bigEndian;
  final Type type;

  BitField(int startBit, int bits, boolean bigEndian, Type type) {
    this.startBit = startBit;
    this.bits = bits;
    this.bigEndian = bigEndian;
    this.type = type;
  }

  boolean fits(int messageBytes) {
    return firstPlace() + bits <= 8 * messageBytes;
  }

  /** Counted in the order in which the field runs through the message. */
  private int firstPlace() {
    return bigEndian ? startBit ^ 7 : startBit;
  }

  long raw(byte[] message) {
    long raw = 0;
    int done = 0;
    while (done < bits) {
      int place = firstPlace() + done;
      int taken = Math.min(8 - (place & 7), bits - done);
      int shift = bigEndian ? 8 - (place & 7) - taken : place & 7;
      long piece = (message[place >> 3] & 0xFF) >> shift & ((1 << taken) - 1);
      raw = bigEndian ? raw << taken | piece : raw | piece << done;
      done += taken;
    }
    return raw;
  }

  double number(long raw) {
    if (type == Type.FLOAT) {
      return bits == 32 ? Float.intBitsToFloat((int) raw) : Double.longBitsToDouble(raw);
    }
    return type == Type.SIGNED
        ? (double) (raw << (64 - bits) >> (64 - bits))
        : Scaling.unsigned(raw);
  }
}
