package org.hoursleft.analysis.history;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hoursleft.analysis.table.CsvWriter;
import org.hoursleft.analysis.table.Field;
import org.hoursleft.analysis.table.Table;
import org.hoursleft.analysis.table.TableOptions;
import org.hoursleft.analysis.table.TableReader;

/**
 * Reads and writes tables of {@code unit,time} and further columns. Units come in order of first
 * appearance and rows in order of time; rows of the same time keep the file's order.
 */
public final class Histories {
  private static final String UNIT = "unit";
  private static final String TIME = "time";

  private static final Pattern SLIPS = Pattern.compile("[ _-]|^0+|\\.0*$");

  private Histories() {}

  /** An optional column that the file lacks is not among {@link History#columns()}. */
  public static List<History> read(
      Path file, TableOptions options, List<String> required, List<String> optional) {
    Table table = TableReader.read(file, options, fields(required, optional, false));
    return of(table, false, options.notes());
  }

  /** Also reads every other column that holds numbers, under its own heading. */
  public static List<History> readWithOtherNumbers(
      Path file, TableOptions options, List<String> required, List<String> optional) {
    Field[] fields = fields(required, optional, false);
    return of(TableReader.readWithOtherNumbers(file, options, fields), false, options.notes());
  }

  /**
   * Reads units that ran until they failed, or until the records end. If the table has the column
   * {@link History#FAILED}, each history has it too: 1 in the last row of a unit that failed, and 0
   * everywhere else.
   *
   * @param otherNumbers whether every other column of numbers is read too
   * @since 0.2.0
   */
  public static List<History> readToFailure(
      Path file, TableOptions options, List<String> required, boolean otherNumbers) {
    Field[] fields = fields(required, List.of(), true);
    Table table =
        otherNumbers
            ? TableReader.readWithOtherNumbers(file, options, fields)
            : TableReader.read(file, options, fields);
    return of(table, table.has(History.FAILED), options.notes());
  }

  /**
   * Writes a header and every row; a column that a history lacks stays empty. The column {@link
   * History#FAILED} comes last.
   */
  public static void write(List<History> histories, Appendable out) {
    List<String> columns =
        histories.stream()
            .flatMap(history -> history.columns().stream())
            .distinct()
            .sorted(Comparator.comparing(History.FAILED::equals))
            .toList();
    List<String> header = new ArrayList<>(List.of(UNIT, TIME));
    header.addAll(columns);
    CsvWriter csv = new CsvWriter(out).row(header.toArray());
    Object[] cells = new Object[header.size()];
    for (History history : histories) {
      double[][] values = columns.stream().map(history::column).toArray(double[][]::new);
      for (int row = 0; row < history.size(); row++) {
        cells[0] = history.unit();
        cells[1] = history.times()[row];
        for (int c = 0; c < values.length; c++) {
          cells[c + 2] = values[c][row];
        }
        csv.row(cells);
      }
    }
  }

  private static Field[] fields(List<String> required, List<String> optional, boolean failed) {
    Map<String, Field> fields = new LinkedHashMap<>();
    fields.put(UNIT, Field.text(UNIT).noGaps().optional());
    fields.put(TIME, Field.number(TIME).noGaps());
    if (failed) {
      fields.put(History.FAILED, Field.flag(History.FAILED).optional());
    }
    required.forEach(name -> fields.putIfAbsent(name, Field.number(name)));
    optional.forEach(name -> fields.putIfAbsent(name, Field.number(name).optional()));
    return fields.values().toArray(Field[]::new);
  }

  private static List<History> of(Table table, boolean marksFailures, Consumer<String> notes) {
    List<String> columns = table.numberColumns().stream().filter(c -> !c.equals(TIME)).toList();
    double[] times = table.numbers(TIME);
    List<History> histories = new ArrayList<>();
    FailedColumn failed = marksFailures ? new FailedColumn(table, times) : null;
    int repeats = 0;
    int firstRepeat = 0;
    for (Map.Entry<String, IntStream.Builder> unit : rowsByUnit(table, notes).entrySet()) {
      int[] rows = sorted(unit.getValue().build().toArray(), times);
      if (times[rows[0]] < 0) {
        throw table.error(rows[0], "time is negative; it counts from when the part was new");
      }
      for (int i = 1; i < rows.length; i++) {
        if (times[rows[i]] == times[rows[i - 1]] && repeats++ == 0) {
          firstRepeat = Math.max(rows[i], rows[i - 1]);
        }
      }
      double[][] values =
          columns.stream().map(name -> pick(table.numbers(name), rows)).toArray(double[][]::new);
      if (failed != null) {
        values[columns.indexOf(History.FAILED)] = failed.of(rows);
      }
      histories.add(
          new History(table.has(UNIT) ? unit.getKey() : "1", columns, pick(times, rows), values));
    }
    if (repeats > 0 && !table.has(UNIT)) {
      throw table.error(
          firstRepeat, "this time comes again and no column is 'unit'; give --column unit=HEADING");
    }
    if (repeats > 0) {
      String others = repeats == 1 ? "" : ", as in " + (repeats - 1) + " more rows";
      notes.accept(
          table
              .error(firstRepeat, "the unit has this time twice" + others + "; all are kept")
              .getMessage());
    }
    if (!table.has(UNIT)) {
      requireOneRun(table, times);
      notes.accept(table.source() + ": no column is 'unit', so all rows are taken as one unit");
    }
    if (failed != null) {
      failed.finish(notes);
    }
    return histories;
  }

  /** Time that runs both ways, with no unit named, is most likely several units in a row. */
  private static void requireOneRun(Table table, double[] times) {
    for (int i = 2; i < times.length; i++) {
      if (times[i] > times[i - 1] != times[1] > times[0]) {
        throw table.error(
            i,
            "time turns back and no column is 'unit'; give --column unit=HEADING, or sort the rows");
      }
    }
  }

  private static Map<String, IntStream.Builder> rowsByUnit(Table table, Consumer<String> notes) {
    String[] units = table.texts(UNIT);
    Map<String, IntStream.Builder> rows = new LinkedHashMap<>();
    Map<String, String> spellings = new HashMap<>();
    boolean noted = false;
    for (int row = 0; row < units.length; row++) {
      if (!rows.containsKey(units[row])) {
        String other = spellings.putIfAbsent(likeness(units[row]), units[row]);
        if (other != null && !noted) {
          noted = true;
          String pair = "'" + units[row] + "' and '" + other + "'";
          notes.accept(table.error(row, pair + " are taken as two units").getMessage());
        }
      }
      rows.computeIfAbsent(units[row], unused -> IntStream.builder()).add(row);
    }
    return rows;
  }

  /** What is left of a name without letter case, width, spaces, a final dot or leading zeros. */
  private static String likeness(String unit) {
    return SLIPS
        .matcher(Normalizer.normalize(unit, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
        .replaceAll("");
  }

  private static int[] sorted(int[] rows, double[] times) {
    for (int i = 1; i < rows.length; i++) {
      if (times[rows[i]] < times[rows[i - 1]]) {
        return Arrays.stream(rows)
            .boxed()
            .sorted(Comparator.comparingDouble(row -> times[row]))
            .mapToInt(Integer::intValue)
            .toArray();
      }
    }
    return rows;
  }

  private static double[] pick(double[] column, int[] rows) {
    double[] picked = new double[rows.length];
    Arrays.setAll(picked, i -> column[rows[i]]);
    return picked;
  }
}
