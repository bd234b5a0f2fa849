package org.hoursleft.cli.lab;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoursleft.analysis.dynamics.Survey;
import org.hoursleft.analysis.table.Field;
import org.hoursleft.analysis.table.Table;
import org.hoursleft.cli.findings.Findings;

/**
 * Reads one measurement of each part.
 *
 * @param divisors for each column of wear, what it is divided by; the greatest quotient counts
 * @param limit the wear that a sudden failure counts as; NaN if unknown
 */
record SurveyTable(Map<String, Double> divisors, double limit) {
  Field[] fields() {
    List<Field> fields = new ArrayList<>();
    fields.add(Field.text("unit").optional());
    fields.add(Field.number("time").noGaps());
    divisors.keySet().forEach(surface -> fields.add(Field.number(surface)));
    fields.add(Field.flag("failed").optional());
    return fields.toArray(new Field[0]);
  }

  Survey read(Table table, Findings findings) {
    double[] times = table.numbers("time");
    double[] wear = generalisedWear(table, findings);
    String[] units = table.texts("unit");
    Map<String, Integer> places = new HashMap<>();
    double[] keptTimes = new double[table.size()];
    double[] keptWear = new double[table.size()];
    int size = 0;
    int useless = 0;
    for (int row = 0; row < table.size(); row++) {
      if (times[row] < 0) {
        throw table.error(row, "time must not be negative");
      }
      if (times[row] == 0 || Double.isNaN(wear[row])) {
        useless++;
        continue;
      }
      Integer known = units[row].isEmpty() ? null : places.putIfAbsent(units[row], size);
      int place = known == null ? size++ : known;
      if (times[row] > keptTimes[place]
          || (times[row] == keptTimes[place] && wear[row] > keptWear[place])) {
        keptTimes[place] = times[row];
        keptWear[place] = wear[row];
      }
    }
    if (size == 0) {
      throw table.error("no wear was measured on a part that had worked");
    }
    if (useless > 0) {
      findings.warn("Rows with no wear, or at time 0, were left out: " + useless + ".");
    }
    if (size + useless < table.size()) {
      findings.warn(
          Findings.format(
              "Only each part's last measurement is used; earlier ones left out: %s. 'hoursleft"
                  + " train' learns from whole histories.",
              table.size() - useless - size));
    }
    return Survey.of(Arrays.copyOf(keptTimes, size), Arrays.copyOf(keptWear, size));
  }

  private double[] generalisedWear(Table table, Findings findings) {
    double[] wear = new double[table.size()];
    int[] measured = new int[wear.length];
    divisors.forEach(
        (surface, divisor) -> {
          double[] column = table.numbers(surface);
          for (int row = 0; row < wear.length; row++) {
            if (!Double.isNaN(column[row])) {
              wear[row] = Math.max(wear[row], column[row] / divisor);
              measured[row]++;
            }
          }
        });
    double[] failed = table.numbers("failed");
    int partly = 0;
    for (int row = 0; row < wear.length; row++) {
      if (failed[row] == 1 && Double.isNaN(limit)) {
        throw table.error(row, "a sudden failure counts as wear at the limit; give --limit");
      } else if (failed[row] == 1) {
        wear[row] = Math.max(wear[row], limit);
      } else if (measured[row] == 0) {
        wear[row] = Double.NaN;
      } else if (measured[row] < divisors.size()) {
        partly++;
      }
    }
    if (partly > 0) {
      findings.warn("Rows that lack a surface, and may understate wear: " + partly + ".");
    }
    return wear;
  }
}
