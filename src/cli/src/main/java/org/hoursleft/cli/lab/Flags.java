package org.hoursleft.cli.lab;

import org.hoursleft.analysis.life.Confidence;
import org.hoursleft.cli.findings.Findings;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;

/** Checks the values of flags. */
final class Flags {
  private Flags() {}

  static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new BadInput(complaint);
    }
  }

  /** NaN for a flag that was not given. */
  static double positive(String flag, @Nullable Double value) {
    require(value == null || value > 0, flag + " must be above 0");
    return value == null ? Double.NaN : value;
  }

  /** NaN for a flag that was not given. */
  static double within(String flag, @Nullable Double value, double min, double max) {
    require(
        value == null || (value >= min && value <= max),
        Findings.format("%s must be from %s to %s", flag, min, max));
    return value == null ? Double.NaN : value;
  }

  /** A value under 1 is nearly always a fraction typed by mistake. */
  static double percent(String flag, double value) {
    require(value >= 1 && value < 100, flag + " is in percent, from 1 to under 100, such as 90");
    return value;
  }

  static Confidence confidence(double percent) {
    require(percent >= 50 && percent <= 99.9, "--confidence is in percent, from 50 to 99.9");
    return new Confidence(percent);
  }
}
