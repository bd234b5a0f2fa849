package org.hoursleft.analysis.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Writes CSV in which text stays text in a spreadsheet. Text that could pass for a formula gets an
 * apostrophe in front, which {@link TableReader} takes off again.
 */
public final class CsvWriter {
  private static final Pattern FORMULA = Pattern.compile("['\\s]*+[-=+@＝＋－＠]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("^#|[\",;|\t\r\n]");

  private final Appendable out;

  public CsvWriter(Appendable out) {
    this.out = out;
  }

  /** Numbers keep all their digits; null, NaN and infinity give an empty cell. */
  public CsvWriter row(@Nullable Object... cells) {
    try {
      for (int i = 0; i < cells.length; i++) {
        out.append(i == 0 ? "" : ",").append(cell(cells[i]));
      }
      out.append('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  private static String cell(@Nullable Object value) {
    if (value == null) {
      return "";
    }
    if (value instanceof Double || value instanceof Float) {
      if (!Double.isFinite(((Number) value).doubleValue())) {
        return "";
      }
      BigDecimal number = new BigDecimal(value.toString()).stripTrailingZeros();
      return Math.abs(number.scale()) < 25 ? number.toPlainString() : number.toString();
    }
    String text = value.toString();
    if (!(value instanceof Number) && FORMULA.matcher(text).lookingAt()) {
      text = "'" + text;
    }
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  static String unguard(String cell) {
    return cell.startsWith("'") && FORMULA.matcher(cell).lookingAt() ? cell.substring(1) : cell;
  }
}
