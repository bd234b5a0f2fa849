package org.hoursleft.agent.source;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoursleft.agent.lines.LinesProtocol;
import org.hoursleft.agent.signal.SignalSink;
import org.hoursleft.agent.signal.SignalTable;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.formats.output.TextTable;

/** Sums up every signal and fault that sources deliver. Its own monitor guards it. */
public final class Survey implements SignalSink {
  private static final int MAX_DISCOVERED = 256;
  private static final int MAX_FAULTS = 1024;
  private static final int MAX_SILENT_NAMES = 40;
  private static final int DIGITS = 7;

  private static final class Tally {
    long count;
    long errors;
    double min = Double.NaN;
    double max = Double.NaN;
    double last = Double.NaN;
  }

  private static final class Fault {
    int sourceAddress;
    int spn;
    int fmi;
    int count;
    boolean active;
  }

  private final SignalTable table;
  private final Tally[] tallies;
  private final Map<Long, Fault> faults = new LinkedHashMap<>();

  public Survey(List<SourceConfig> sources) {
    Set<String> known = new LinkedHashSet<>();
    for (SourceConfig source : sources) {
      Set<String> names = source.signals();
      if (names != null) {
        known.addAll(names);
      }
    }
    tallies = new Tally[known.size() + MAX_DISCOVERED];
    for (int i = 0; i < tallies.length; i++) {
      tallies[i] = new Tally();
    }
    table = SignalTable.discovering(tallies.length);
    known.forEach(table::add);
  }

  public SignalTable table() {
    return table;
  }

  @Override
  public void value(int signal, double number) {
    Tally tally = tallies[signal];
    tally.min = tally.count == 0 ? number : Math.min(tally.min, number);
    tally.max = tally.count == 0 ? number : Math.max(tally.max, number);
    tally.last = number;
    tally.count++;
  }

  @Override
  public void invalid(int signal) {
    tallies[signal].errors++;
  }

  @Override
  public void fault(int sourceAddress, int spn, int fmi, int count, boolean active) {
    long key = (long) sourceAddress << 24 | spn << 5 | fmi;
    if (faults.size() < MAX_FAULTS || faults.containsKey(key)) {
      Fault fault = faults.computeIfAbsent(key, unused -> new Fault());
      fault.sourceAddress = sourceAddress;
      fault.spn = spn;
      fault.fmi = fmi;
      fault.count = count;
      fault.active = active;
    }
  }

  @Override
  public void endFrame(long nanos) {}

  /** One line for each signal that had a value. */
  public synchronized String json(boolean withFaults) {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < table.size(); i++) {
      if (tallies[i].count > 0) {
        lines.append(json(table.name(i), tallies[i])).append('\n');
      }
    }
    if (withFaults) {
      faults.values().forEach(fault -> lines.append(json(fault)).append('\n'));
    }
    return lines.toString();
  }

  private static String json(String name, Tally tally) {
    return JsonOutput.line(
        json -> {
          json.writeStringField("signal", name);
          json.writeNumberField("count", tally.count);
          JsonOutput.number(json, "min", tally.min);
          JsonOutput.number(json, "max", tally.max);
          JsonOutput.number(json, "last", tally.last);
          json.writeNumberField("errors", tally.errors);
        });
  }

  private static String json(Fault fault) {
    return JsonOutput.line(
        json -> {
          json.writeNumberField("source_address", fault.sourceAddress);
          json.writeNumberField("spn", fault.spn);
          json.writeNumberField("fmi", fault.fmi);
          json.writeNumberField("count", fault.count);
          json.writeBooleanField("active", fault.active);
        });
  }

  public synchronized String text() {
    TextTable rows = new TextTable("signal", "count", "min", "max", "last", "errors");
    List<String> silent = new ArrayList<>();
    boolean any = false;
    for (int i = 0; i < table.size(); i++) {
      Tally each = tallies[i];
      if (table.name(i).equals(LinesProtocol.LOST_LINES)) {
        continue;
      }
      if (each.count + each.errors == 0) {
        silent.add(table.name(i));
      } else {
        any = true;
        rows.row(
            table.name(i),
            each.count,
            cell(each.min),
            cell(each.max),
            cell(each.last),
            each.errors);
      }
    }
    StringBuilder text = new StringBuilder();
    text.append(any ? rows.toString() : "No signal had a value.\n");
    if (!silent.isEmpty() && any) {
      boolean many = silent.size() > MAX_SILENT_NAMES;
      String names = many ? silent.size() + " more signals" : String.join(", ", silent);
      text.append("\nNo value: ").append(names.replaceAll("(.{50,}?,) ", "$1\n  ")).append('\n');
    }
    if (!faults.isEmpty()) {
      TextTable list = new TextTable("fault from address", "SPN", "FMI", "count", "state");
      for (Fault each : faults.values()) {
        list.row(
            each.sourceAddress, each.spn, each.fmi, each.count, each.active ? "active" : "gone");
      }
      text.append('\n').append(list);
    }
    return text.append('\n').toString();
  }

  /** A sensor's steps need more digits than the table's own rounding keeps. */
  private static Number cell(double number) {
    return Double.isNaN(number)
        ? Double.valueOf(number)
        : new BigDecimal(Digits.text(number, DIGITS));
  }
}
