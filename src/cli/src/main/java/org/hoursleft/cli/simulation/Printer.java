package org.hoursleft.cli.simulation;

import java.io.PrintWriter;
import java.util.List;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.formats.output.TextTable;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.machine.PartLife;
import org.hoursleft.simulator.scenario.Outlet;
import org.hoursleft.simulator.score.Scorecard;

/** What {@code simulate} and {@code demo} print, for people or as JSON. Notes go to stderr. */
record Printer(PrintWriter out, PrintWriter err, boolean json) {
  void note(String text) {
    err.println(TextTable.printable(text));
    err.flush();
  }

  /** Prints the text, or with --json an object of this type. */
  void result(String text, String type, JsonOutput.Fields fields) {
    out.println(json ? object(type, fields) : text);
    out.flush();
  }

  /** Prints only for people. */
  void text(String text) {
    if (!json) {
      out.println(text);
      out.flush();
    }
  }

  void ports(List<Outlet> outlets, List<String> addresses) {
    TextTable table = new TextTable("port", "protocol", "address");
    for (Outlet outlet : outlets) {
      String address = addresses.get(outlets.indexOf(outlet));
      table.row(outlet.name(), outlet.protocol().word(), address);
      onlyJson(
          "port",
          fields -> {
            fields.writeStringField("name", outlet.name());
            fields.writeStringField("protocol", outlet.protocol().word());
            fields.writeStringField("port", address);
          });
    }
    text(table.toString());
  }

  void truth(Machine machine) {
    TextTable table = new TextTable("part", "truly fails at (h)");
    for (PartLife life : machine.lives()) {
      table.row(life.part().name(), life.failsAtHours());
      onlyJson(
          "truth",
          fields -> {
            fields.writeStringField("part", life.part().name());
            JsonOutput.number(fields, "fails_at", Digits.round(life.failsAtHours(), 7));
          });
    }
    text(table.toString());
  }

  /** The rows, then the total. */
  void scores(Scorecard card) {
    TextTable table =
        new TextTable(
            "machine", "part", "lives", "stated", "covered", "error", "warned", "false urgent");
    card.rows().forEach(row -> score(row, table));
    score(card.total(), table);
    text(table.toString());
  }

  /** Prints the scores and what was missed, and returns the exit code. */
  int verdict(Scorecard card) {
    scores(card);
    List<String> misses = card.misses();
    result(
        misses.isEmpty()
            ? "Passed, on simulated machines."
            : "MISSED: " + String.join("\nMISSED: ", misses),
        "verdict",
        fields -> {
          fields.writeBooleanField("passed", misses.isEmpty());
          fields.writeFieldName("misses");
          fields.writeArray(misses.toArray(String[]::new), 0, misses.size());
        });
    return misses.isEmpty() ? 0 : 1;
  }

  private void score(Scorecard.Row row, TextTable table) {
    table.row(
        row.machine(),
        row.part(),
        row.lives(),
        Scorecard.percent(row.estimated()),
        Scorecard.percent(row.coverage()),
        Scorecard.percent(row.error()),
        Scorecard.percent(row.warned()),
        Scorecard.percent(row.falseUrgent()));
    onlyJson(
        "score",
        fields -> {
          fields.writeStringField("machine", row.machine());
          fields.writeStringField("part", row.part());
          fields.writeNumberField("lives", row.lives());
          fields.writeNumberField("failures", row.failures());
          fields.writeNumberField("forecasts", row.forecasts());
          JsonOutput.number(fields, "stated", Digits.round(row.estimated(), 4));
          JsonOutput.number(fields, "covered", Digits.round(row.coverage(), 4));
          JsonOutput.number(fields, "error", Digits.round(row.error(), 4));
          JsonOutput.number(fields, "warned", Digits.round(row.warned(), 4));
          JsonOutput.number(fields, "false_urgent", Digits.round(row.falseUrgent(), 4));
        });
  }

  private void onlyJson(String type, JsonOutput.Fields fields) {
    if (json) {
      result("", type, fields);
    }
  }

  private static String object(String type, JsonOutput.Fields fields) {
    return JsonOutput.line(
        generator -> {
          generator.writeStringField("type", type);
          fields.writeTo(generator);
        });
  }
}
