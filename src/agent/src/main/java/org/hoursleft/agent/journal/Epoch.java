package org.hoursleft.agent.journal;

import java.security.SecureRandom;
import java.util.Locale;

/** A run of positions whose records count their {@code seq} from 1. */
final class Epoch {
  final String name;

  /** The position of the record whose seq is 1. */
  final long start;

  Epoch(String name, long start) {
    this.name = name;
    this.start = start;
  }

  static String randomName() {
    return String.format(Locale.ROOT, "%016x", new SecureRandom().nextLong());
  }

  long seqAt(long position) {
    return position - start + 1;
  }

  long positionOf(long seq) {
    return start + seq - 1;
  }

  boolean isSame(Epoch other) {
    return name.equals(other.name);
  }
}
