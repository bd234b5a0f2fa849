package org.hoursleft.simulator.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The signals that every simulated machine has. Sensors follow them in a sample. */
public enum EngineSignal {
  ENGINE_HOURS,
  ENGINE_SPEED,
  ENGINE_LOAD,
  ENGINE_TORQUE,
  OIL_TEMPERATURE,
  COOLANT_TEMPERATURE,
  EXHAUST_TEMPERATURE,
  AMBIENT_TEMPERATURE,
  BOOST_PRESSURE,
  FUEL_RATE,
  TOTAL_FUEL,
  BATTERY_VOLTAGE;

  /** The names, in the order of a sample. */
  public static final List<String> NAMES =
      Arrays.stream(values()).map(signal -> signal.name().toLowerCase(Locale.ROOT)).toList();

  /** Its place in a sample. */
  @SuppressWarnings("EnumOrdinal")
  public int index() {
    return ordinal();
  }
}
