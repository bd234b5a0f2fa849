package org.hoursleft.analysis.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Reads a grid of one parameter as {@code unit,time,value}: a row for each time and a column for
 * each unit, or the other way round.
 */
final class WideLayout {
  private static final String UNIT = "unit";
  private static final String TIME = "time";

  private final Located table;
  private final Wanted wanted;
  private final Field value;
  private final int keyColumn;
  private final boolean timesDown;

  private WideLayout(Located table, Wanted wanted, Field value, int keyColumn, boolean timesDown) {
    this.table = table;
    this.wanted = wanted;
    this.value = value;
    this.keyColumn = keyColumn;
    this.timesDown = timesDown;
  }

  /** Null unless the user or the header says that the table is wide. */
  static @Nullable WideLayout of(Located table, Wanted wanted) {
    boolean stated = wanted.options().wide();
    Field value = onlyParameter(wanted);
    if (value == null) {
      if (stated) {
        throw new BadInput("--wide fits only a table of one parameter by unit and time");
      }
      return null;
    }
    Row header = table.header().row();
    int first = header.cells().indexOf(header.firstText());
    int time = table.header().indexOf(wanted.heading(TIME), table.source());
    int unit = table.header().indexOf(wanted.heading(UNIT), table.source());
    boolean hasValue =
        wanted.isRenamed(value.name()) || table.header().indexOf(value.name(), table.source()) >= 0;
    List<String> rest = header.cells().subList(first + 1, header.width());
    if (unit == first
        && time < 0
        && !rest.isEmpty()
        && rest.stream().allMatch(NumberText::looksLikeNumber)) {
      return new WideLayout(table, wanted, value, unit, false);
    }
    if (stated && time < 0 && wanted.isRenamed(TIME)) {
      throw table.header().missing(wanted.heading(TIME), table.source(), "");
    }
    boolean evident = time == first && unit < 0 && !hasValue && table.header().matches() == 1;
    if (stated || (evident && !rest.isEmpty() && !wanted.isRenamed(UNIT))) {
      return new WideLayout(table, wanted, value, time < 0 ? first : time, true);
    }
    return null;
  }

  private static @Nullable Field onlyParameter(Wanted wanted) {
    if (!wanted.names().containsAll(List.of(UNIT, TIME))
        || (wanted.otherNumbers() && !wanted.options().wide())) {
      return null;
    }
    List<Field> others =
        wanted.fields().stream().filter(f -> !Set.of(UNIT, TIME).contains(f.name())).toList();
    List<Field> required = others.stream().filter(Field::required).toList();
    if (required.isEmpty()) {
      return others.stream().filter(f -> f.name().equals("value")).findFirst().orElse(null);
    }
    return required.size() == 1 ? required.get(0) : null;
  }

  Table read(Notes notes) throws IOException {
    Row header = table.header().row();
    table.header().requireName(keyColumn, table.source());
    Columns columns = new Columns(table, notes);
    Consumer<Place> units = columns.add(Field.text(UNIT).noGaps());
    Consumer<Place> times = columns.add(Field.number(TIME).noGaps());
    Consumer<Place> values = columns.add(value);
    List<Integer> grid = gridColumns(header);
    Set<String> keys = new HashSet<>();
    new Body(table, wanted, notes)
        .forEachRow(
            row -> {
              Place key = columns.place(row, keyColumn);
              if (timesDown && !wanted.options().wide() && !keys.add(key.text())) {
                throw key.error(
                    "this time comes again, so the columns may not be units; name them with"
                        + " --column unit=HEADING --column "
                        + value.name()
                        + "=HEADING, or give --wide");
              }
              for (int column : grid) {
                if (!row.cell(column).isEmpty()) {
                  Place top = new Place(table.source(), header, column, timesDown ? UNIT : TIME);
                  columns.startRow(row.line());
                  units.accept(timesDown ? top : key);
                  times.accept(timesDown ? key : top);
                  values.accept(columns.place(row, column));
                }
              }
            });
    if (!wanted.options().wide()) {
      notes.add(
          "read as a wide table, with a " + (timesDown ? "column" : "row") + " for each unit");
    }
    return columns.finish(wanted.options());
  }

  private List<Integer> gridColumns(Row header) {
    List<Integer> grid = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (int i = 0; i < header.width(); i++) {
      if (i != keyColumn) {
        grid.add(i);
        if (timesDown && !header.cell(i).isEmpty() && !names.add(header.cell(i))) {
          throw new Place(table.source(), header, i, UNIT)
              .error(Row.quote(header.cell(i)) + " heads two columns");
        }
      }
    }
    return grid;
  }
}
