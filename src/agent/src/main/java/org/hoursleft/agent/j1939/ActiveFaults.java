package org.hoursleft.agent.j1939;

import org.hoursleft.agent.signal.Counter;
import org.hoursleft.agent.signal.Outlet;

/**
 * Turns DM1, each sender's repeated list of its active trouble codes, into comings and goings. A
 * sender that falls silent keeps its codes: switching off repairs nothing.
 */
final class ActiveFaults {
  static final int MAX_FAULTS = 256;

  private static final int LAMP_BYTES = 2;
  private static final int FAULT_BYTES = 4;
  private static final int PADDING_SPN = 0x7FFFF;

  private final Outlet outlet;

  /** Sender (8 bits), SPN (19) and FMI (5). */
  private final int[] codes = new int[MAX_FAULTS];

  private final int[] counts = new int[MAX_FAULTS];
  private int size;

  ActiveFaults(Outlet outlet) {
    this.outlet = outlet;
  }

  void update(int sender, byte[] message, int length) {
    if (length < LAMP_BYTES + FAULT_BYTES) {
      return;
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (codes[i] >>> 24 != sender || lists(sender, message, length, codes[i])) {
        codes[kept] = codes[i];
        counts[kept++] = counts[i];
      } else {
        report(i, false);
      }
    }
    size = kept;
    for (int at = LAMP_BYTES; at + FAULT_BYTES <= length; at += FAULT_BYTES) {
      int code = code(sender, message, at);
      if (spn(code) != 0 && spn(code) != PADDING_SPN) {
        note(code, message[at + 3] & 127);
      }
    }
  }

  private void note(int code, int count) {
    for (int i = 0; i < size; i++) {
      if (codes[i] == code) {
        counts[i] = count;
        return;
      }
    }
    if (size == MAX_FAULTS) {
      outlet.count(Counter.FAULT_OVERFLOW);
      return;
    }
    codes[size] = code;
    counts[size] = count;
    report(size++, true);
  }

  private void report(int i, boolean active) {
    outlet.fault(codes[i] >>> 24, spn(codes[i]), codes[i] & 31, counts[i], active);
  }

  private static boolean lists(int sender, byte[] message, int length, int code) {
    for (int at = LAMP_BYTES; at + FAULT_BYTES <= length; at += FAULT_BYTES) {
      if (code(sender, message, at) == code) {
        return true;
      }
    }
    return false;
  }

  private static int code(int sender, byte[] message, int at) {
    int third = message[at + 2] & 0xFF;
    int spn = (message[at] & 0xFF) | (message[at + 1] & 0xFF) << 8 | (third >> 5) << 16;
    return sender << 24 | spn << 5 | (third & 31);
  }

  private static int spn(int code) {
    return code >> 5 & PADDING_SPN;
  }
}
