package org.hoursleft.analysis.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hoursleft.formats.input.BadInput;

/** Reads the usual table, in which each wanted column stands under its name. */
final class LongLayout {
  private final Located table;
  private final Wanted wanted;
  private final Notes notes;
  private final Columns columns;
  private final Map<Integer, String> taken = new HashMap<>();
  private final List<Consumer<Row>> readers = new ArrayList<>();

  LongLayout(Located table, Wanted wanted, Notes notes) {
    this.table = table;
    this.wanted = wanted;
    this.notes = notes;
    columns = new Columns(table, notes);
  }

  Table read() throws IOException {
    wanted.fields().forEach(this::bind);
    if (taken.isEmpty() && !wanted.fields().isEmpty() && !wanted.otherNumbers()) {
      throw missing(wanted.names().get(0));
    }
    Row header = table.header().row();
    for (int i = 0; i < header.width(); i++) {
      if (!taken.containsKey(i) && !header.cell(i).isEmpty() && wanted.otherNumbers()) {
        readers.add(new OtherColumn(table.header().indexOf(header.cell(i), table.source())));
      }
    }
    new Body(table, wanted, notes)
        .forEachRow(
            row -> {
              columns.startRow(row.line());
              for (Consumer<Row> reader : readers) {
                reader.accept(row);
              }
            });
    for (Consumer<Row> reader : readers) {
      if (reader instanceof OtherColumn other) {
        other.finish();
      }
    }
    return columns.finish(wanted.options());
  }

  private void bind(Field field) {
    int index = table.header().indexOf(wanted.heading(field.name()), table.source());
    if (index < 0) {
      if (field.required() || wanted.isRenamed(field.name())) {
        throw missing(field.name());
      }
      return;
    }
    table.header().requireName(index, table.source());
    taken.put(index, field.name());
    Consumer<Place> column = columns.add(field);
    readers.add(row -> column.accept(columns.place(row, index)));
  }

  private BadInput missing(String name) {
    String advice = wanted.isRenamed(name) ? "" : " (--column " + name + "=HEADING names another)";
    return table.header().missing(wanted.heading(name), table.source(), advice);
  }

  /** A column that nobody named. It is kept if it holds numbers, and left out if it holds words. */
  private final class OtherColumn implements Consumer<Row> {
    private final int index;
    private final String name;
    private final Consumer<Place> column;
    private final List<Place> firstWord = new ArrayList<>();
    private int numberCount;
    private int wordCount;

    OtherColumn(int index) {
      this.index = index;
      String heading = table.header().row().cell(index);
      name = wanted.names().contains(heading) ? heading + "_" + (index + 1) : heading;
      column = columns.add(Field.number(name));
    }

    @Override
    public void accept(Row row) {
      Place place = columns.place(row, index);
      boolean number = NumberText.looksLikeNumber(place.text());
      numberCount += number ? 1 : 0;
      if (!number && !place.text().isEmpty() && !NumberColumn.saysNotMeasured(place.text())) {
        if (wordCount++ == 0) {
          firstWord.add(place);
        }
      } else if (wordCount == 0) {
        column.accept(place);
      }
    }

    void finish() {
      if (numberCount <= wordCount) {
        columns.remove(name);
        notes.add("the column " + Row.quote(name) + " is not one of numbers and is left out");
      } else {
        // A few words among numbers are slips of the hand: this refuses the first by its cell.
        firstWord.forEach(column);
      }
    }
  }
}
