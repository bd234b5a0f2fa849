package org.hoursleft.formats.output;

import java.util.ArrayList;
import java.util.List;

/** A table for the console. Columns of numbers align right; control characters show as '?'. */
public final class TextTable {
  private final List<String[]> rows = new ArrayList<>();
  private final int[] widths;
  private final boolean[] holdsText;

  public TextTable(String... header) {
    widths = new int[header.length];
    holdsText = new boolean[header.length];
    add(header);
  }

  /** Text from users or machines, made safe for a terminal. */
  public static String printable(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }

  /** One cell for each column. Doubles are rounded by {@link Digits#text(double)}. */
  public void row(Object... cells) {
    String[] texts = new String[widths.length];
    for (int i = 0; i < texts.length; i++) {
      texts[i] = cells[i] instanceof Double ? Digits.text((Double) cells[i]) : cells[i].toString();
      holdsText[i] |= !(cells[i] instanceof Number) && !texts[i].isEmpty();
    }
    add(texts);
  }

  private void add(String[] cells) {
    String[] row = new String[cells.length];
    for (int i = 0; i < row.length; i++) {
      row[i] = printable(cells[i]);
      widths[i] = Math.max(widths[i], row[i].length());
    }
    rows.add(row);
  }

  /** Every line ends with a line feed. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    for (String[] row : rows) {
      int owed = 0;
      for (int i = 0; i < row.length; i++) {
        int padding = widths[i] - row[i].length();
        owed += holdsText[i] ? 0 : padding;
        for (; owed > 0 && !row[i].isEmpty(); owed--) {
          text.append(' ');
        }
        text.append(row[i]);
        owed += 2 + (holdsText[i] ? padding : 0);
      }
      text.append('\n');
    }
    return text.toString();
  }
}
