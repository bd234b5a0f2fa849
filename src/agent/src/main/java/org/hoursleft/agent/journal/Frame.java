package org.hoursleft.agent.journal;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * A record on disk: {@code RS checksum " 1 " position " " JSON LF}, where 1 is the format's
 * version. JSON holds neither RS nor LF, so the next whole frame can be found after any damage. An
 * instance steps through the whole frames of one file.
 */
final class Frame {
  private static final byte START = 0x1E;
  private static final byte END = '\n';
  private static final int CHECKSUM_DIGITS = 8;
  private static final String VERSION = " 1 ";

  private final byte[] file;
  private final Epoch epoch;
  private int bodyOffset;
  private int length;
  private int end;
  private long position;

  Frame(byte[] file, Epoch epoch) {
    this.file = file;
    this.epoch = epoch;
  }

  static void write(Entry entry, ByteArrayOutputStream out) {
    byte[] head = ascii(VERSION + entry.position() + " ");
    CRC32 crc = checksumFor(entry.epoch);
    crc.update(head, 0, head.length);
    crc.update(entry.body, 0, entry.body.length);
    out.write(START);
    out.write(digits(crc), 0, CHECKSUM_DIGITS);
    out.write(head, 0, head.length);
    out.write(entry.body, 0, entry.body.length);
    out.write(END);
  }

  /** Moves to the next whole frame, if there is one. */
  boolean next() {
    int start = -1;
    for (int at = end; at < file.length; at++) {
      if (file[at] == START) {
        start = at;
      } else if (file[at] == END && start >= 0) {
        if (parse(start + 1, at)) {
          end = at + 1;
          length = end - start;
          return true;
        }
        start = -1;
      }
    }
    return false;
  }

  long position() {
    return position;
  }

  /** The offset just past this frame. */
  int end() {
    return end;
  }

  int length() {
    return length;
  }

  byte[] body() {
    return Arrays.copyOfRange(file, bodyOffset, end - 1);
  }

  private boolean parse(int from, int to) {
    int covered = from + CHECKSUM_DIGITS;
    int at = covered + VERSION.length();
    if (at >= to) {
      return false;
    }
    CRC32 crc = checksumFor(epoch);
    crc.update(file, covered, to - covered);
    if (!standsAt(from, digits(crc)) || !standsAt(covered, ascii(VERSION))) {
      return false;
    }
    for (position = 0; at < to && file[at] != ' '; at++) {
      position = position * 10 + file[at] - '0';
    }
    bodyOffset = at + 1;
    return bodyOffset < to;
  }

  private boolean standsAt(int offset, byte[] expected) {
    return Arrays.equals(expected, Arrays.copyOfRange(file, offset, offset + expected.length));
  }

  /** The epoch is covered too, so that blocks left by another journal never pass as records. */
  private static CRC32 checksumFor(Epoch epoch) {
    CRC32 crc = new CRC32();
    byte[] name = ascii(epoch.name);
    crc.update(name, 0, name.length);
    return crc;
  }

  private static byte[] digits(CRC32 crc) {
    return ascii(Long.toHexString(crc.getValue() | 1L << 32).substring(1));
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}
