package org.hoursleft.cli.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hoursleft.analysis.history.Histories;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.table.CsvWriter;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.output.OutputFile;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.offline.Capture;
import org.hoursleft.simulator.offline.PartHistory;
import org.hoursleft.simulator.offline.Trial;
import org.hoursleft.simulator.rig.Scratch;
import org.hoursleft.simulator.scenario.Scenario;
import org.hoursleft.simulator.score.Scorecard;

/** The jobs of {@code simulate} that need no port. */
final class OfflineRuns {
  private static final int NOTE_EVERY_MACHINES = 50;

  private OfflineRuns() {}

  static Scorecard score(List<Scenario> scenarios, int machines, Printer printer, Scratch scratch)
      throws IOException {
    return trial(scenarios, machines, printer, scratch).score();
  }

  static void writeCapture(
      Scenario scenario, double untilHours, Path file, Path scenarioFile, Printer printer) {
    Machine machine = new Machine(scenario.fromNew(), 0);
    OutputFile.write(file, Capture.of(machine, untilHours), scenarioFile);
    printer.truth(machine);
    wrote(file, printer);
  }

  /** For each part MACHINE-PART-lives.csv, and MACHINE-PART.csv if anything was observed of it. */
  static void writeHistories(
      List<Scenario> scenarios,
      int machines,
      Map<String, Boolean> pastFailure,
      Path folder,
      Printer printer,
      Scratch scratch)
      throws IOException {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw BadInput.of(folder, e);
    }
    Map<String, List<PartHistory>> byPart = new LinkedHashMap<>();
    for (PartHistory each : trial(scenarios, machines, printer, scratch).histories(pastFailure)) {
      byPart
          .computeIfAbsent(each.machine() + "-" + each.part(), key -> new ArrayList<>())
          .add(each);
    }
    byPart.forEach(
        (name, parts) -> {
          List<History> observed = parts.stream().map(PartHistory::observed).toList();
          if (observed.stream().anyMatch(history -> !history.columns().isEmpty())) {
            StringBuilder text = new StringBuilder();
            Histories.write(observed, text);
            write(folder.resolve(name + ".csv"), text, printer);
          }
          write(folder.resolve(name + "-lives.csv"), lives(parts), printer);
        });
  }

  private static StringBuilder lives(List<PartHistory> parts) {
    List<String> columns =
        parts.stream().flatMap(part -> part.observed().columns().stream()).distinct().toList();
    StringBuilder text = new StringBuilder();
    CsvWriter csv = new CsvWriter(text);
    csv.row(Stream.concat(Stream.of("unit", "time", "failed"), columns.stream()).toArray());
    for (PartHistory part : parts) {
      Stream<Object> life = Stream.of(part.observed().unit(), part.lifeHours(), 1);
      csv.row(Stream.concat(life, columns.stream().map(part::atFailure)).toArray());
    }
    return text;
  }

  private static Trial trial(
      List<Scenario> scenarios, int machines, Printer printer, Scratch scratch) throws IOException {
    return new Trial(
        scenarios,
        machines,
        scratch.folder(),
        done -> {
          if (done % NOTE_EVERY_MACHINES == 0) {
            printer.note(done + " of " + machines + " machines");
          }
        });
  }

  private static void write(Path file, StringBuilder text, Printer printer) {
    OutputFile.write(file, text.toString());
    wrote(file, printer);
  }

  private static void wrote(Path file, Printer printer) {
    printer.result(
        "Wrote " + file, "file", fields -> fields.writeStringField("path", file.toString()));
  }
}
