package org.hoursleft.agent.modbus;

import java.util.ArrayList;
import java.util.List;

/** A read of adjacent registers, and how it has fared. The port's thread owns it. */
final class Request {
  static final int MAX_WORDS = 125;

  /** How a request ended. Exception codes are above zero. */
  static final int ANSWERED = 0;

  static final int SILENT = -1;
  static final int GARBLED = -2;

  final int device;
  final int function;
  final int address;
  final int words;
  final byte[] frame = new byte[8];
  final byte[] data;

  /** One request for each of its signals, to take over if the device refuses this one. */
  final List<Request> parts = new ArrayList<>();

  boolean inUse = true;

  /** Whether {@link #data} is new and not yet delivered. */
  boolean fresh;

  int failures;
  long retryNanos;

  /** Any thread may read it. It stays ANSWERED through a single lost reply. */
  volatile int lastingOutcome;

  Request(int device, int function, int address, int words) {
    this.device = device;
    this.function = function;
    this.address = address;
    this.words = words;
    data = new byte[2 * words];
    frame[0] = (byte) device;
    frame[1] = (byte) function;
    frame[2] = (byte) (address >> 8);
    frame[3] = (byte) address;
    frame[5] = (byte) words;
    int crc = crc(frame, 0, 6);
    frame[6] = (byte) crc;
    frame[7] = (byte) (crc >> 8);
  }

  /** CRC-16/MODBUS. Over a frame that ends in its own CRC it is zero. */
  static int crc(byte[] bytes, int from, int to) {
    int crc = 0xFFFF;
    for (int i = from; i < to; i++) {
      crc ^= bytes[i] & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc >>> 1 ^ ((crc & 1) == 0 ? 0 : 0xA001);
      }
    }
    return crc;
  }

  /** Says what went wrong; for a request whose outcome is not ANSWERED. */
  String complaint(int outcome) {
    if (outcome == SILENT) {
      return "device " + device + " does not answer";
    }
    if (outcome == GARBLED) {
      return "device " + device + " answers unreadably (check baud, parity and wiring)";
    }
    String meaning =
        outcome == 1 ? " (no such function)" : outcome == 2 ? " (no such address)" : "";
    return "device "
        + device
        + " refuses function "
        + function
        + ", address "
        + address
        + " with exception "
        + outcome
        + meaning;
  }
}
