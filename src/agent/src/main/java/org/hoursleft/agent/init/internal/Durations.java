package org.hoursleft.agent.init.internal;

import org.hoursleft.formats.output.Digits;

/** Writes a time in the unit that a reader would choose. */
final class Durations {
  private Durations() {}

  static String text(double seconds) {
    if (seconds < 120) {
      return Digits.text(seconds, 2) + " s";
    }
    return seconds < 7200
        ? Digits.text(seconds / 60, 2) + " min"
        : Digits.text(seconds / 3600, 2) + " h";
  }
}
