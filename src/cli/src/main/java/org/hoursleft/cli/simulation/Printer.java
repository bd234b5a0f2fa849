package org.hoursleft.cli.simulation;

import java.io.PrintWriter;
import java.util.List;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.formats.output.TextTable;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.machine.PartLife;
import org.hoursleft.simulator.scenario.Outlet;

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
    if (machine.watchedFromHours() > 0) {
      text("The agent is fitted at " + (long) machine.watchedFromHours() + " working hours.\n");
    }
    TextTable table = new TextTable("part", "installed at (h)", "truly fails at (h)");
    for (PartLife life : machine.lives()) {
      boolean known = machine.isAgeKnown(life);
      String installedAt = (long) life.installedAtHours() + (known ? "" : ", unknown to the agent");
      table.row(life.part().name(), installedAt, life.failsAtHours());
      onlyJson(
          "truth",
          fields -> {
            fields.writeStringField("part", life.part().name());
            JsonOutput.number(fields, "fails_at", Digits.round(life.failsAtHours(), 7));
            JsonOutput.number(fields, "installed_at", Digits.round(life.installedAtHours(), 7));
            fields.writeBooleanField("age_known", known);
            JsonOutput.number(fields, "watched_from", Digits.round(machine.watchedFromHours(), 7));
          });
    }
    text(table.toString());
  }

  /** Prints only with --json. */
  void onlyJson(String type, JsonOutput.Fields fields) {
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
