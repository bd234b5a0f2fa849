package org.hoursleft.agent.uplink;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.IntPredicate;

/**
 * Stands between the socket and Paho, which allocates whatever length a packet claims, up to 256
 * MB. A message that is not admitted reaches Paho without its payload, and before that payload is
 * read past, so it is acknowledged and the broker does not send it again. Read by one thread.
 */
final class InboundGuard extends InputStream {
  private static final int PUBLISH = 3;
  private static final int QOS_BITS = 0x06;
  private static final int MAX_CONTROL_BYTES = 16;
  private static final int MAX_TOPIC_BYTES = 1024;

  private final DataInputStream in;
  private final IntPredicate admitsPayload;
  private final byte[] scratch = new byte[2048];
  private ByteArrayInputStream head = new ByteArrayInputStream(new byte[0]);
  private int toPass;
  private int toSkip;

  InboundGuard(InputStream in, IntPredicate admitsPayload) {
    this.in = new DataInputStream(in);
    this.admitsPayload = admitsPayload;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (length == 0) {
      return 0;
    }
    if (head.available() == 0 && toPass == 0) {
      nextPacket();
    }
    if (head.available() > 0) {
      return head.read(into, offset, length);
    }
    int count = in.read(into, offset, Math.min(length, toPass));
    if (count < 0) {
      throw new EOFException();
    }
    toPass -= count;
    return count;
  }

  private void nextPacket() throws IOException {
    while (toSkip > 0) {
      int count = Math.min(toSkip, scratch.length);
      in.readFully(scratch, 0, count);
      toSkip -= count;
    }
    int kind = in.readUnsignedByte();
    int length = readLength();
    int headBytes = 0;
    if (kind >> 4 == PUBLISH) {
      in.readFully(scratch, 0, 2);
      int topicBytes = (scratch[0] & 0xFF) << 8 | (scratch[1] & 0xFF);
      headBytes = 2 + topicBytes + ((kind & QOS_BITS) == 0 ? 0 : 2);
      if (topicBytes > MAX_TOPIC_BYTES || headBytes > length) {
        throw notMqtt();
      }
      in.readFully(scratch, 2, headBytes - 2);
      toSkip = admitsPayload.test(length - headBytes) ? 0 : length - headBytes;
    } else if (length > MAX_CONTROL_BYTES) {
      throw notMqtt();
    }
    toPass = length - headBytes - toSkip;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(kind);
    int rest = length - toSkip;
    for (; rest > 0x7F; rest >>= 7) {
      out.write((rest & 0x7F) | 0x80);
    }
    out.write(rest);
    out.write(scratch, 0, headBytes);
    head = new ByteArrayInputStream(out.toByteArray());
  }

  private int readLength() throws IOException {
    int length = 0;
    for (int shift = 0; shift < 28; shift += 7) {
      int digit = in.readUnsignedByte();
      length |= (digit & 0x7F) << shift;
      if (digit < 0x80) {
        return length;
      }
    }
    throw notMqtt();
  }

  private static IOException notMqtt() {
    return new IOException("what answers on this port does not speak MQTT");
  }
}
