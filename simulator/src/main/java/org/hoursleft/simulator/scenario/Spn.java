package org.hoursleft.simulator.scenario;

import java.util.Map;

/**
 * Where a J1939 signal lies in its frame: value = raw * scale + offset, little-endian. This table
 * is the simulator's own, so that a slip in the agent's shows as a difference.
 */
public record Spn(int pgn, int firstByte, int bytes, double scale, double offset) {
  /** The signals that a simulated engine can send. */
  public static final Map<String, Spn> BY_NAME =
      Map.ofEntries(
          Map.entry("engine_torque", new Spn(0xF004, 2, 1, 1, -125)),
          Map.entry("engine_speed", new Spn(0xF004, 3, 2, 0.125, 0)),
          Map.entry("engine_load", new Spn(0xF003, 2, 1, 1, 0)),
          Map.entry("engine_hours", new Spn(0xFEE5, 0, 4, 0.05, 0)),
          Map.entry("blowby_pressure", new Spn(0xFEEF, 1, 1, 0.05, 0)),
          Map.entry("oil_level", new Spn(0xFEEF, 2, 1, 0.4, 0)),
          Map.entry("oil_pressure", new Spn(0xFEEF, 3, 1, 4, 0)),
          Map.entry("crankcase_pressure", new Spn(0xFEEF, 4, 2, 1.0 / 128, -250)),
          Map.entry("fuel_filter_pressure", new Spn(0xFEFC, 2, 1, 2, 0)),
          Map.entry("oil_filter_pressure", new Spn(0xFEFC, 3, 1, 0.5, 0)),
          Map.entry("boost_pressure", new Spn(0xFEF6, 1, 1, 2, 0)),
          Map.entry("air_filter_pressure", new Spn(0xFEF6, 4, 1, 0.05, 0)),
          Map.entry("exhaust_temperature", new Spn(0xFEF6, 5, 2, 1.0 / 32, -273)),
          Map.entry("coolant_temperature", new Spn(0xFEEE, 0, 1, 1, -40)),
          Map.entry("oil_temperature", new Spn(0xFEEE, 2, 2, 1.0 / 32, -273)),
          Map.entry("fuel_rate", new Spn(0xFEF2, 0, 2, 0.05, 0)),
          Map.entry("total_fuel", new Spn(0xFEE9, 4, 4, 0.5, 0)),
          Map.entry("battery_voltage", new Spn(0xFEF7, 4, 2, 0.05, 0)),
          Map.entry("hydraulic_temperature", new Spn(0xFE68, 0, 1, 1, -40)),
          Map.entry("transmission_oil_pressure", new Spn(0xFEF8, 3, 1, 16, 0)));
}
