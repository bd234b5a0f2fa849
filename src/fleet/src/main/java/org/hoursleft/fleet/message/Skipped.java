package org.hoursleft.fleet.message;

import java.util.Locale;

/** A message that the monitor counts and does not store. */
public final class Skipped extends Exception {
  private static final long serialVersionUID = 1L;

  /** Why. */
  public enum Reason {
    MALFORMED,
    OVERSIZED,
    UNKNOWN_VERSION,
    /** The machine has too many parts, epochs or gaps. */
    OVER_LIMIT;

    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Reason reason;

  public Skipped(Reason reason, String cause) {
    super(cause, null, false, false);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}
