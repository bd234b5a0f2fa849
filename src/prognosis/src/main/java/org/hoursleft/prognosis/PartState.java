package org.hoursleft.prognosis;

import java.util.Locale;

/** What the owner should do about a part. */
public enum PartState {
  /** Nothing has been observed. */
  NO_DATA,
  /** The readings do not yet show a trend towards the limit. */
  LEARNING,
  OK,
  /** Order the spare. */
  PLAN,
  /** Change it now. */
  URGENT,
  /** The limit has been reached. */
  WORN;

  private final String label = name().toLowerCase(Locale.ROOT);

  /** The name in JSON and tables, such as {@code no_data}. */
  public String label() {
    return label;
  }
}
