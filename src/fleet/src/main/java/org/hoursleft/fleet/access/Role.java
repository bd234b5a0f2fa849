package org.hoursleft.fleet.access;

import java.util.Locale;

/** What a login is for. */
public enum Role {
  /** Reads the pages and the API, records service and sends models. */
  USER,
  /** Only reads. */
  VIEWER,
  /** Connects to the embedded broker, and writes that machine's topics alone. */
  MACHINE;

  /** The word in the credentials file. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
