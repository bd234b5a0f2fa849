package org.hoursleft.analysis.table;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.hoursleft.formats.input.BadInput;

/** A table as it is being gathered. */
final class Columns {
  static final int MAX_ROWS = 5_000_000;
  static final int MAX_CELLS = 50_000_000;

  private final Located table;
  private final Notes notes;
  private final Map<String, NumberColumn> numbers = new LinkedHashMap<>();
  private final Map<String, TextColumn> texts = new LinkedHashMap<>();
  private int[] lines = new int[16];
  private int size;

  Columns(Located table, Notes notes) {
    this.table = table;
    this.notes = notes;
  }

  /** Returns what takes the column's cells, one for each row. */
  Consumer<Place> add(Field field) {
    if (field.kind() == Field.Kind.TEXT) {
      TextColumn column = new TextColumn(field);
      texts.put(field.name(), column);
      return column::add;
    }
    NumberColumn column = new NumberColumn(field, notes);
    numbers.put(field.name(), column);
    return column::add;
  }

  void remove(String name) {
    numbers.remove(name);
  }

  Place place(Row row, int column) {
    return new Place(table.source(), row, column, table.header().row().cell(column));
  }

  void startRow(int line) {
    if (size == MAX_ROWS || (long) size * (numbers.size() + texts.size()) > MAX_CELLS) {
      String limit = size == MAX_ROWS ? MAX_ROWS + " rows" : MAX_CELLS + " cells in use";
      throw BadInput.at(table.source(), line, "more than the limit of " + limit);
    }
    if (size == lines.length) {
      lines = Arrays.copyOf(lines, size + size / 2);
    }
    lines[size++] = line;
  }

  Table finish(TableOptions options) {
    if (size == 0) {
      throw BadInput.in(table.source(), "has no readings");
    }
    Set<NumberText.Mark> marks = EnumSet.noneOf(NumberText.Mark.class);
    numbers.values().forEach(column -> marks.addAll(column.marks()));
    for (NumberColumn column : numbers.values()) {
      column.compareWith(numbers.values());
    }
    Map<String, double[]> numberArrays = new LinkedHashMap<>();
    numbers.forEach(
        (name, column) ->
            numberArrays.put(name, column.finish(options.decimal(), marks, table.separator())));
    Map<String, String[]> textArrays = new LinkedHashMap<>();
    texts.forEach((name, column) -> textArrays.put(name, column.finish()));
    return new Table(table.source(), Arrays.copyOf(lines, size), numberArrays, textArrays);
  }
}
