package org.hoursleft.agent.j1939;

/**
 * Keys for kinds of message. The key of a 29-bit frame is its parameter group number (PGN). An
 * 11-bit frame, which only a DBC file can describe, has its identifier above all of those.
 */
final class Groups {
  static final int MAX_PGN = 0x3FFFF;
  static final int MAX_KEY = MAX_PGN + 0x800;
  static final int ACTIVE_FAULTS = 65226;
  static final int TRANSFER_CONTROL = 60416;
  static final int TRANSFER_DATA = 60160;
  static final int EVERYONE = 255;

  private Groups() {}

  static int keyOf(int id, boolean extended) {
    return extended ? withoutDestination(id >> 8 & MAX_PGN) : MAX_PGN + 1 + id;
  }

  /** Below PDU format 240, the low byte is the receiver's address and no part of the PGN. */
  static int withoutDestination(int bits) {
    return (bits >> 8 & 0xFF) < 240 ? bits & ~0xFF : bits;
  }
}
