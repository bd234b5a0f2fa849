package org.hoursleft.analysis.life;

import org.hoursleft.formats.output.Digits;
import org.jspecify.annotations.Nullable;

/** Finds the reason, if there is one, why the likelihood of some lives has no peak. */
final class Obstacle {
  private Obstacle() {}

  /** With the shape given, only the lack of one of the two groups stands in the way. */
  static @Nullable String toScale(Lives lives) {
    if (lives.failures() == 0) {
      return "No part has failed, so life has no upper bound.";
    }
    if (lives.latestLower() == 0) {
      return "Every part had failed before it was first seen, so life has no lower bound.";
    }
    return null;
  }

  static @Nullable String toShape(Lives lives, LogLives logs) {
    if (lives.latestLower() <= lives.earliestUpper()) {
      return "The failed and the working parts do not overlap: no part is known to have worked past "
          + Digits.text(lives.latestLower())
          + " and none to have failed before "
          + Digits.text(lives.earliestUpper())
          + ". All could have the same life, so the scatter cannot be estimated.";
    }
    if (lives.parts(Lives.Kind.EXACT) + lives.parts(Lives.Kind.INTERVAL) > 0) {
      return null;
    }
    // At a shape of 0, the slope of the likelihood has the sign of this sum.
    double failedLogAges = 0;
    for (int row = 0; row < logs.size; row++) {
      failedLogAges += lives.kind(row) == Lives.Kind.LEFT ? logs.count[row] * logs.upper[row] : 0;
    }
    return failedLogAges > 1e-9 * logs.failures
        ? null
        : "The parts found failed are no older than those found working, so these records do not"
            + " show how failure depends on age.";
  }
}
