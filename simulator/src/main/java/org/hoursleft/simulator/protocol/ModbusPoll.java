package org.hoursleft.simulator.protocol;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hoursleft.simulator.scenario.Outlet;
import org.hoursleft.simulator.scenario.Outlet.Register;

/**
 * Stands in for the master where there is no line: in a capture, and in a run within the process.
 */
public final class ModbusPoll {
  private static final int HEAD_BYTES = 3;
  private static final int CRC_BYTES = 2;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Request(byte[] frame, int words, String holdingHead, String inputHead) {}

  private final Device slaves;
  private final Map<Integer, List<Request>> requestsByUnit = new TreeMap<>();

  /** The device is the one on this port. */
  public ModbusPoll(Device slaves, Outlet outlet) {
    this.slaves = slaves;
    for (Register register : outlet.registers()) {
      ByteBuffer frame = ByteBuffer.allocate(6).put((byte) register.unit()).put((byte) 3);
      frame.putShort((short) register.address()).putShort((short) register.words());
      requestsByUnit
          .computeIfAbsent(register.unit(), unused -> new ArrayList<>())
          .add(
              new Request(
                  ModbusSensors.sealed(frame.array()),
                  register.words(),
                  head(register, 3),
                  head(register, 4)));
    }
  }

  /**
   * One frame for each device that answers soundly, as a capture holds it: {@code 01030000#00F0}. A
   * scenario does not say which function the agent uses, so each register comes under both.
   */
  public List<byte[]> round() {
    List<byte[]> frames = new ArrayList<>();
    for (List<Request> requests : requestsByUnit.values()) {
      StringBuilder text = new StringBuilder();
      for (Request request : requests) {
        byte[] heard = slaves.answer(request.frame, request.frame.length);
        int length = HEAD_BYTES + 2 * request.words + CRC_BYTES;
        byte[] reply = Arrays.copyOfRange(heard, Math.max(0, heard.length - length), heard.length);
        if (reply.length == length && ModbusSensors.crc(reply, length) == 0) {
          String data = CanAdapter.HEX.formatHex(reply, HEAD_BYTES, length - CRC_BYTES);
          text.append(request.holdingHead).append(data).append(request.inputHead).append(data);
        }
      }
      if (!text.isEmpty()) {
        frames.add(text.substring(1).getBytes(StandardCharsets.US_ASCII));
      }
    }
    return frames;
  }

  private static String head(Register register, int function) {
    int fields = (register.unit() << 24) | (function << 16) | register.address();
    return " " + CanAdapter.HEX.toHexDigits(fields) + "#";
  }
}
