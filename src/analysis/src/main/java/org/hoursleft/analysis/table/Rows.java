package org.hoursleft.analysis.table;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a text file or a sheet, one at a time, without the blank ones. */
interface Rows extends Closeable {
  /** How many rows are searched for the header. */
  int SAMPLE = 100;

  /** Null at the end. */
  @Nullable Row next() throws IOException;

  default List<Row> sample() throws IOException {
    List<Row> rows = new ArrayList<>();
    for (Row row = next(); row != null && rows.size() < SAMPLE; row = next()) {
      rows.add(row);
    }
    return rows;
  }
}
