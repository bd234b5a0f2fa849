package org.hoursleft.agent.sensor;

import java.util.Locale;

/** What is wrong with a sensor, if anything. */
public enum Health {
  OK,
  /** It repeats one value far longer than it ever did. */
  STUCK,
  /** The machine works and no reading comes. */
  ABSENT,
  OUT_OF_RANGE,
  /** Its level jumped and stayed: damage, an unrecorded repair, or the sensor itself. */
  STEPPED,
  /**
   * The raw samples of a statistic reach the ends of their range, so it reads too low.
   *
   * @since 0.2.0
   */
  CLIPPED;

  private static final Health[] ALL = values();

  /** The number that stands for it between threads and in snapshots. */
  @SuppressWarnings("EnumOrdinal")
  public int code() {
    return ordinal();
  }

  public static Health ofCode(int code) {
    return ALL[code];
  }

  /** The name in records, such as {@code out_of_range}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the sensor gives no usable readings. */
  public boolean isBlind() {
    return this != OK && this != STEPPED && this != CLIPPED;
  }
}
