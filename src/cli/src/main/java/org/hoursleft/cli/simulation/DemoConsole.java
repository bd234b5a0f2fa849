package org.hoursleft.cli.simulation;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.TextTable;
import org.hoursleft.simulator.rig.Audience;
import org.hoursleft.simulator.rig.Rig;
import org.hoursleft.simulator.score.Said;

/**
 * Shows forecasts beside the truth. People get the featured part at regular ages and any part whose
 * state changes; --json gets every record as it came, with {@code true_remaining} added.
 */
final class DemoConsole implements Audience.Listener {
  private static final String ROW = "%-12s %-15s %7s  %-9s %15s %7s %7s";
  private static final double FEATURED_EVERY_HOURS = 250;

  /** A state that flickers at a horizon is shown no more often than this. */
  private static final double CALM_HOURS = 40;

  private final Printer printer;
  private final String featuredPart;
  private final Map<String, Said> shown = new HashMap<>();
  private final Map<String, String> newestRows = new TreeMap<>();

  DemoConsole(Printer printer, String featuredPart) {
    this.printer = printer;
    this.featuredPart = featuredPart;
  }

  void begin() {
    printer.text(
        "Working hours left, as received from the broker, beside the simulator's truth:\n");
    printer.text(heading());
  }

  @Override
  public void heard(Rig rig, Said said, double trueHoursLeft, String json) {
    if (printer.json()) {
      String truth = Double.isNaN(trueHoursLeft) ? "null" : Digits.text(trueHoursLeft, 6);
      printer
          .out()
          .println(json.substring(0, json.lastIndexOf('}')) + ",\"true_remaining\":" + truth + "}");
      return;
    }
    String machine = rig.machine().scenario().machine();
    String key = machine + " " + said.part();
    String row = row(machine, said, trueHoursLeft);
    newestRows.put(key, row);
    Said last = shown.get(key);
    if (last == null ? said.isEstimate() : isNews(said, last)) {
      shown.put(key, said);
      printer.text(row);
    }
  }

  void end() {
    printer.text("\nThe fleet at the end:\n\n" + heading());
    newestRows.values().forEach(printer::text);
  }

  private boolean isNews(Said said, Said last) {
    double hours = said.hours() - last.hours();
    if (!said.state().equals(last.state())) {
      return hours >= CALM_HOURS || said.isAlarm() || last.isAlarm();
    }
    return said.part().equals(featuredPart) && hours >= FEATURED_EVERY_HOURS;
  }

  private static String heading() {
    return String.format(
        Locale.ROOT, ROW, "machine", "part", "age", "state", "80 % interval", "median", "truth");
  }

  private static String row(String machine, Said said, double truth) {
    String interval =
        Double.isNaN(said.p10()) ? "-" : whole(said.p10()) + " to " + whole(said.p90());
    return TextTable.printable(
        String.format(
            Locale.ROOT,
            ROW,
            machine,
            said.part(),
            whole(said.age()),
            said.state(),
            interval,
            whole(said.p50()),
            whole(truth)));
  }

  private static String whole(double hours) {
    return Double.isNaN(hours) ? "-" : Long.toString(Math.round(hours));
  }
}
