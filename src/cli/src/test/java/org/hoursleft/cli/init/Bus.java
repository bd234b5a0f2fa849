package org.hoursleft.cli.init;

import java.util.Locale;

/** A made-up engine's J1939 frames, laid out as in the table of docs/protocols.md. */
final class Bus {
  /** The sender says "not available". */
  static final double NONE = Double.NaN;

  double rpm = 1800;
  double load = 60;
  double oilPressure = 400;
  double oilTemperature = 90;
  double coolant = 85;
  double hours = 4300;
  int address;

  private final StringBuilder log = new StringBuilder();
  private int second;

  /** Adds a round of frames each second. */
  Bus run(int seconds) {
    for (int end = second + seconds; second < end; second++) {
      frame("0CF004", "FFFFFF" + field(rpm * 8, 2) + "FFFFFF");
      frame("0CF003", "FFFF" + field(load, 1) + "FFFFFFFFFF");
      frame("18FEE5", field(hours * 20, 4) + "FFFFFFFF");
      frame(
          "18FEEE",
          field(coolant + 40, 1) + "FF" + field((oilTemperature + 273) * 32, 2) + "FFFFFFFF");
      frame("18FEEF", "FFFFFF" + field(oilPressure / 4, 1) + "FFFFFFFF");
    }
    return this;
  }

  private static String field(double raw, int bytes) {
    long bits = Double.isNaN(raw) ? -1 : Math.round(raw);
    return String.format("%016X", Long.reverseBytes(bits)).substring(0, 2 * bytes);
  }

  private void frame(String id, String data) {
    log.append(String.format(Locale.ROOT, "(%d.0) can0 %s%02X#%s\n", second, id, address, data));
  }

  String candump() {
    return log.toString();
  }

  String slcan() {
    return candump().replaceAll(".* (\\w+)#(\\w+)\n", "T$18$2\r");
  }
}
