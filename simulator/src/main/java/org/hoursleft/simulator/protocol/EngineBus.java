package org.hoursleft.simulator.protocol;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.scenario.Fault;
import org.hoursleft.simulator.scenario.Spn;

/** The J1939 frames that the engine, and one other controller, broadcast for a sample. */
final class EngineBus {
  private static final int ENGINE = 0x00;
  private static final int TRANSMISSION = 0x03;
  private static final int ENGINE_SPEED_PGN = 0xF004;
  private static final int DM1 = 0xFECA;
  private static final int ANNOUNCE_TO_ALL = 0xECFF;
  private static final int DATA_TO_ALL = 0xEBFF;
  private static final int AMBER_LAMP = 0x04;

  /** Takes a 29-bit identifier and eight bytes, the first in the lowest bits. */
  interface Listener {
    void frame(int id, long data);
  }

  private record Field(int signal, Spn spn) {}

  private final Machine machine;
  private final Map<Integer, List<Field>> groups = new TreeMap<>();

  EngineBus(Machine machine, List<String> signals) {
    this.machine = machine;
    Spn.BY_NAME.forEach(
        (name, spn) -> {
          if (signals.contains(name)) {
            groups
                .computeIfAbsent(spn.pgn(), unused -> new ArrayList<>())
                .add(new Field(machine.scenario().signals().indexOf(name), spn));
          }
        });
  }

  void broadcast(Listener bus) {
    groups.forEach(
        (pgn, fields) -> {
          long data = -1;
          for (Field field : fields) {
            data = place(data, field.spn, machine.value(field.signal));
          }
          bus.frame(id(pgn < 0xFE00 ? 3 : 6, pgn, ENGINE), data);
        });
    // Real buses have a second sender of the same group, with nothing available in it.
    bus.frame(id(3, ENGINE_SPEED_PGN, TRANSMISSION), -1);
    troubleCodes(bus);
  }

  /** All ones mean "not available"; a top byte of FE means that the sensor is in error. */
  static long place(long data, Spn spn, double value) {
    if (Double.isNaN(value)) {
      return data;
    }
    int bits = 8 * spn.bytes();
    long raw = Math.round((value - spn.offset()) / spn.scale());
    if (raw < 0 || raw >> (bits - 8) > 0xFA) {
      raw = 0xFEL << (bits - 8);
    }
    int shift = 8 * spn.firstByte();
    return (data & ~(((1L << bits) - 1) << shift)) | (raw << shift);
  }

  private void troubleCodes(Listener bus) {
    List<Fault> codes = new ArrayList<>(machine.faults());
    codes.removeIf(fault -> fault.kind() != Fault.Kind.TROUBLE_CODE);
    byte[] message = new byte[2 + 4 * Math.max(1, codes.size())];
    message[0] = (byte) (codes.isEmpty() ? 0 : AMBER_LAMP);
    message[1] = (byte) 0xFF;
    for (int i = 0; i < codes.size(); i++) {
      int spn = codes.get(i).code() / 32;
      message[2 + 4 * i] = (byte) spn;
      message[3 + 4 * i] = (byte) (spn >> 8);
      message[4 + 4 * i] = (byte) (((spn >> 16) << 5) | (codes.get(i).code() % 32));
      message[5 + 4 * i] = 1;
    }
    if (message.length <= 8) {
      bus.frame(id(6, DM1, ENGINE), packed(message, 0));
      return;
    }
    int packets = (message.length + 6) / 7;
    long announcement =
        0x20 | (long) message.length << 8 | (long) packets << 24 | 0xFFL << 32 | (long) DM1 << 40;
    bus.frame(id(7, ANNOUNCE_TO_ALL, ENGINE), announcement);
    for (int i = 0; i < packets; i++) {
      bus.frame(id(7, DATA_TO_ALL, ENGINE), (packed(message, 7 * i) << 8) | (i + 1));
    }
  }

  /** Eight bytes from this offset, padded with ones. */
  private static long packed(byte[] message, int offset) {
    byte[] piece = Arrays.copyOfRange(message, offset, Math.min(message.length, offset + 8));
    long data = -1;
    for (int i = piece.length - 1; i >= 0; i--) {
      data = (data << 8) | (piece[i] & 0xFF);
    }
    return data;
  }

  private static int id(int priority, int pgn, int source) {
    return (priority << 26) | (pgn << 8) | source;
  }
}
