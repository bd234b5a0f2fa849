package org.hoursleft.simulator.protocol;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.scenario.Outlet;
import org.hoursleft.simulator.scenario.Outlet.Register;

/**
 * The Modbus RTU slaves on one RS-485 line. Functions 3 and 4 read the same registers. A device
 * with an absent signal is dead, and one that is not in the scenario never answers.
 */
final class ModbusSensors implements Device {
  private static final int REQUEST_BYTES = 8;
  private static final int MOST_REGISTERS = 125;
  private static final int ILLEGAL_FUNCTION = 1;
  private static final int ILLEGAL_ADDRESS = 2;
  private static final int ILLEGAL_VALUE = 3;

  private final Machine machine;
  private final Outlet outlet;
  private final int[] signals;
  private final byte[] request = new byte[REQUEST_BYTES];
  private int held;

  ModbusSensors(Machine machine, Outlet outlet) {
    this.machine = machine;
    this.outlet = outlet;
    List<String> names = machine.scenario().signals();
    signals = outlet.registers().stream().mapToInt(each -> names.indexOf(each.signal())).toArray();
  }

  @Override
  public byte[] speak() {
    return SILENCE;
  }

  /** Finds requests by length and CRC, so it gets back in step after noise. */
  @Override
  public byte[] answer(byte[] received, int length) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (int i = 0; i < length; i++) {
      if (outlet.echo()) {
        out.write(received[i]);
      }
      request[held++] = received[i];
      if (held == REQUEST_BYTES && crc(request, REQUEST_BYTES) == 0) {
        out.writeBytes(reply(request[0] & 0xFF, request[1] & 0xFF, word(2), word(4)));
        held = 0;
      } else if (held == REQUEST_BYTES) {
        System.arraycopy(request, 1, request, 0, --held);
      }
    }
    return out.toByteArray();
  }

  private byte[] reply(int unit, int function, int first, int count) {
    byte[] frame = new byte[3 + 2 * Math.min(count, MOST_REGISTERS)];
    int lowest = Integer.MAX_VALUE;
    int end = 0;
    for (int i = 0; i < signals.length; i++) {
      Register register = outlet.registers().get(i);
      if (register.unit() == unit) {
        double value = machine.value(signals[i]);
        if (Double.isNaN(value)) {
          return SILENCE;
        }
        lowest = Math.min(lowest, register.address());
        end = Math.max(end, register.address() + register.words());
        byte[] bytes = encode(register, value);
        for (int b = 0; b < bytes.length; b++) {
          int at = 3 + 2 * (register.address() - first) + b;
          if (at >= 3 && at < frame.length) {
            frame[at] = bytes[b];
          }
        }
      }
    }
    if (end == 0) {
      return SILENCE;
    }
    if (function != 3 && function != 4) {
      return refusal(unit, function, ILLEGAL_FUNCTION);
    }
    if (count == 0 || count > MOST_REGISTERS) {
      return refusal(unit, function, ILLEGAL_VALUE);
    }
    if (first < lowest || first + count > end) {
      return refusal(unit, function, ILLEGAL_ADDRESS);
    }
    frame[0] = (byte) unit;
    frame[1] = (byte) function;
    frame[2] = (byte) (2 * count);
    return sealed(frame);
  }

  /** In the order's name, A is the most significant byte. Integers stop at their type's ends. */
  static byte[] encode(Register register, double value) {
    double raw = value / register.scale();
    int bits = 16 * register.words();
    long least = register.type().startsWith("u") ? 0 : -(1L << (bits - 1));
    long pattern =
        register.type().equals("float32")
            ? Float.floatToIntBits((float) raw)
            : Math.max(least, Math.min(least + (1L << bits) - 1, Math.round(raw)));
    String order = register.words() == 1 ? "CD" : register.order();
    byte[] bytes = new byte[order.length()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (pattern >> (8 * ('D' - order.charAt(i))));
    }
    return bytes;
  }

  private static byte[] refusal(int unit, int function, int code) {
    return sealed(new byte[] {(byte) unit, (byte) (function | 0x80), (byte) code});
  }

  static byte[] sealed(byte[] frame) {
    int crc = crc(frame, frame.length);
    byte[] whole = Arrays.copyOf(frame, frame.length + 2);
    whole[frame.length] = (byte) crc;
    whole[frame.length + 1] = (byte) (crc >> 8);
    return whole;
  }

  /** CRC-16/MODBUS, bit by bit. Over a whole frame with its CRC it is 0. */
  static int crc(byte[] bytes, int length) {
    int crc = 0xFFFF;
    for (int bit = 0; bit < 8 * length; bit++) {
      int feedback = (crc ^ (bytes[bit / 8] >> (bit % 8))) & 1;
      crc = (crc >> 1) ^ (-feedback & 0xA001);
    }
    return crc;
  }

  private int word(int offset) {
    return ((request[offset] & 0xFF) << 8) | (request[offset + 1] & 0xFF);
  }
}
