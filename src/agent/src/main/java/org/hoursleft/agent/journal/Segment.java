package org.hoursleft.agent.journal;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One file of records. Its name holds the first position, the epoch and the first seq, so the
 * journal is indexed by listing the folder, and there is no header to lose.
 */
final class Segment {
  /** A file is closed once it reaches this size, or a sixteenth of a small cap. */
  static final int FULL_BYTES = 256 * 1024;

  /** No file that was written here is larger. */
  static final int MAX_BYTES = 2 * FULL_BYTES;

  private static final Pattern NAME =
      Pattern.compile("(\\d{12,15})-([0-9a-f]{16})-(\\d{1,15})\\.log");

  final long first;
  final Epoch epoch;
  final String name;
  long bytes;

  Segment(long first, Epoch epoch) {
    this.first = first;
    this.epoch = epoch;
    String digits = Long.toString(first);
    String zeros = "000000000000".substring(Math.min(12, digits.length()));
    name = zeros + digits + "-" + epoch.name + "-" + epoch.seqAt(first) + ".log";
  }

  /** Null for any other kind of file. */
  static @Nullable Segment named(String name, long bytes) {
    Matcher parts = NAME.matcher(name);
    if (!parts.matches()) {
      return null;
    }
    long first = Long.parseLong(parts.group(1));
    long start = first - Long.parseLong(parts.group(3)) + 1;
    Segment segment = new Segment(first, new Epoch(parts.group(2), start));
    segment.bytes = bytes;
    return segment;
  }
}
