package org.hoursleft.analysis.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers a column of text. A name that comes again and again is held once. */
final class TextColumn {
  private final Field field;
  private final List<String> cells = new ArrayList<>();
  private final Map<String, String> known = new HashMap<>();

  TextColumn(Field field) {
    this.field = field;
  }

  void add(Place place) {
    String text = known.get(place.text());
    if (text == null) {
      if (place.text().isEmpty() && field.filled()) {
        throw place.error("needs a value; if cells are merged, repeat the name in every row");
      }
      if (Row.isError(place.text())) {
        throw place.error(Row.quote(place.text()) + " is a spreadsheet's error, not a name");
      }
      if (place.text().indexOf(0xFFFD) >= 0) {
        throw place.error(
            Row.quote(place.text())
                + " has a letter in another encoding; type it again, or give --encoding");
      }
      text = Normalizer.normalize(CsvWriter.unguard(place.text()), Normalizer.Form.NFC);
      known.put(place.text(), text);
    }
    cells.add(text);
  }

  String[] finish() {
    return cells.toArray(String[]::new);
  }
}
