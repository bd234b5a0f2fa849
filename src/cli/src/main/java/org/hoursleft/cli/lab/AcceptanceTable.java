package org.hoursleft.cli.lab;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoursleft.analysis.acceptance.TestedPart;
import org.hoursleft.analysis.acceptance.WearLaw;
import org.hoursleft.analysis.table.Field;
import org.hoursleft.analysis.table.Table;
import org.hoursleft.cli.findings.Findings;

/** Reads the parts of an acceptance test, series after series. */
final class AcceptanceTable {
  private AcceptanceTable() {}

  static Field[] fields() {
    return new Field[] {
      Field.text("unit").noGaps(),
      Field.number("time").noGaps(),
      Field.number("value"),
      Field.text("series").optional().noGaps()
    };
  }

  static List<TestedPart> read(Table table, WearLaw law, Findings findings) {
    String[] series = table.texts("series");
    String[] units = table.texts("unit");
    double[] times = table.numbers("time");
    double[] wear = table.numbers("value");
    // Each part's rows form a chain from its last row back to its first.
    Map<String, Map<String, Integer>> lastRows = new LinkedHashMap<>();
    int[] earlier = new int[table.size()];
    int empty = 0;
    for (int row = 0; row < table.size(); row++) {
      if (times[row] < 0) {
        throw table.error(row, "time must not be negative");
      }
      if (Double.isNaN(wear[row])) {
        empty++;
        continue;
      }
      Integer before =
          lastRows.computeIfAbsent(series[row], name -> new LinkedHashMap<>()).put(units[row], row);
      earlier[row] = before == null ? -1 : before;
    }
    List<TestedPart> parts = new ArrayList<>();
    int runningIn = 0;
    for (Map.Entry<String, Map<String, Integer>> one : inOrder(lastRows)) {
      for (int last : one.getValue().values()) {
        TestedPart part =
            new TestedPart(
                one.getKey(), units[last], chain(times, earlier, last), chain(wear, earlier, last));
        if (part.lastTime() > law.runInTime()) {
          parts.add(part);
        } else {
          runningIn++;
        }
      }
    }
    if (parts.isEmpty()) {
      throw table.error("no wear was measured after the run-in time");
    }
    if (empty > 0) {
      findings.warn("Rows with no value were left out: " + empty + ".");
    }
    if (runningIn > 0) {
      findings.warn("Parts measured only within the run-in time were left out: " + runningIn + ".");
    }
    Set<String> seen = new HashSet<>();
    if (lastRows.size() > 1 && !parts.stream().allMatch(part -> seen.add(part.unit()))) {
      findings.warn("Some units are named in several series. Each counts there as a new part.");
    }
    return parts;
  }

  /** Numbered series go by number, so that rows may be in any order; named ones as they come. */
  private static <T> List<Map.Entry<String, T>> inOrder(Map<String, T> series) {
    List<Map.Entry<String, T>> ordered = new ArrayList<>(series.entrySet());
    if (series.keySet().stream().allMatch(name -> name.matches("\\d{1,15}(\\.\\d{1,15})?"))) {
      ordered.sort(Comparator.comparingDouble(entry -> Double.parseDouble(entry.getKey())));
    }
    return ordered;
  }

  private static double[] chain(double[] column, int[] earlier, int last) {
    int size = 0;
    for (int row = last; row >= 0; row = earlier[row]) {
      size++;
    }
    double[] numbers = new double[size];
    for (int row = last; row >= 0; row = earlier[row]) {
      numbers[--size] = column[row];
    }
    return numbers;
  }
}
