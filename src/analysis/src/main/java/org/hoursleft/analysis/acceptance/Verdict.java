package org.hoursleft.analysis.acceptance;

import java.util.Locale;

/** What the parts measured so far allow. */
public enum Verdict {
  ACCEPT,
  REJECT,
  CONTINUE;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
