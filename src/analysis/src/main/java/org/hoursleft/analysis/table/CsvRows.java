package org.hoursleft.analysis.table;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;

/** The rows of separated text. */
final class CsvRows implements Rows {
  static final int MAX_ROW_CHARS = 1 << 20;
  private static final BitSet NONE_TYPED = new BitSet();

  private final String source;
  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private int lastLine;
  private long charsInRow;

  CsvRows(Reader text, String source, char separator) throws IOException {
    this.source = source;
    parser =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get()
            .parse(new Bounded(text));
    records = parser.iterator();
  }

  @Override
  public @Nullable Row next() throws IOException {
    try {
      while (records.hasNext()) {
        Row row = rowOf(records.next());
        if (!row.isBlank()) {
          return row;
        }
      }
      return null;
    } catch (UncheckedIOException e) {
      if (e.getCause() instanceof CSVException) {
        throw BadInput.at(
            source,
            lastLine + 1L,
            "a quoted cell is not closed, or text follows its closing quote;"
                + " inside quotes, write a quote twice");
      }
      throw e.getCause();
    }
  }

  private Row rowOf(CSVRecord record) {
    int line = lastLine + 1;
    lastLine = (int) parser.getCurrentLineNumber();
    charsInRow = 0;
    if (record.size() > Row.MAX_COLUMNS) {
      throw BadInput.at(source, line, "more than the limit of " + Row.MAX_COLUMNS + " columns");
    }
    String[] cells = new String[record.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = Row.trim(record.get(i));
    }
    return new Row(line, Arrays.asList(cells), NONE_TYPED);
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  /** Keeps an unclosed quote or an endless line from filling the memory. */
  private final class Bounded extends FilterReader {
    Bounded(Reader text) {
      super(text);
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (charsInRow > MAX_ROW_CHARS) {
        throw BadInput.at(
            source,
            lastLine + 1L,
            "the row is longer than the limit of "
                + MAX_ROW_CHARS
                + " characters; is a quote left open?");
      }
      int count = super.read(into, offset, length);
      charsInRow += count;
      return count;
    }
  }
}
