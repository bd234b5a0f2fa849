package org.hoursleft.cli.simulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.analysis.history.Histories;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.table.TableOptions;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Spelling;
import org.hoursleft.simulator.play.HistoryPlayer;
import org.hoursleft.simulator.port.Cable;
import org.hoursleft.simulator.rig.Scratch;
import org.jspecify.annotations.Nullable;

/** {@code simulate --history}: one recorded unit to a port. The first line printed is the port. */
final class HistoryPlay {
  private static final int MOST_UNITS_NAMED = 30;

  private HistoryPlay() {}

  static History read(Path file, @Nullable String unit, TableOptions options) {
    List<History> all = Histories.readWithOtherNumbers(file, options, List.of(), List.of("value"));
    List<String> units = all.stream().map(History::unit).toList();
    int place = unit == null && units.size() == 1 ? 0 : unit == null ? -1 : units.indexOf(unit);
    if (place < 0) {
      List<String> named = units.stream().limit(MOST_UNITS_NAMED).toList();
      String more = units.size() > named.size() ? ", ..." : "";
      throw BadInput.in(
          file.toString(),
          unit == null
              ? "choose a unit with --unit: " + String.join(", ", named) + more
              : "has no unit '" + unit + "'; " + Spelling.hint(unit, named) + more);
    }
    if (all.get(place).columns().isEmpty()) {
      throw BadInput.in(file.toString(), "has no column of readings beside unit and time");
    }
    return all.get(place);
  }

  static void play(History history, PortFlags ports, Printer printer, Scratch scratch)
      throws IOException, InterruptedException {
    double speed = ports.speed(Double.POSITIVE_INFINITY);
    HistoryPlayer player = new HistoryPlayer(history);
    List<String> signals = player.signals();
    Cable cable = ports.open(scratch);
    printer.result(
        cable.address(),
        "port",
        fields -> {
          fields.writeStringField("protocol", "lines");
          fields.writeStringField("port", cable.address());
          fields.writeFieldName("signals");
          fields.writeArray(signals.toArray(String[]::new), 0, signals.size());
        });
    printer.note(
        "Waiting for a reader; protocol lines, signals " + String.join(", ", signals) + ".");
    player.play(cable, speed);
    printer.result(
        "Played " + history.size() + " rows.",
        "end",
        fields -> fields.writeNumberField("rows", history.size()));
  }
}
