package org.hoursleft.agent.signal;

import java.util.Locale;

/** What a source counts. The manual's page on protocols explains each. */
public enum Counter {
  BYTES,
  FRAMES,
  NOISE,
  HALF_LINE,
  BAD_CHECKSUM,
  OVER_LONG,
  NOT_A_NUMBER,
  UNKNOWN_SIGNAL,
  ERROR_VALUE,
  NOT_AVAILABLE,
  OTHER_ADDRESS,
  BROKEN_TRANSFER,
  FAULT_OVERFLOW,
  ADAPTER_ERROR,
  TIMEOUT,
  EXCEPTION_REPLY,
  DISCONNECT;

  /** The name in status messages, such as {@code bad_checksum}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
