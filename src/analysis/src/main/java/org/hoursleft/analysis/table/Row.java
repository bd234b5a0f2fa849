package org.hoursleft.analysis.table;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/**
 * One line of a file, cut into trimmed cells.
 *
 * @param typed the cells that a workbook stores as numbers, whose point is never in doubt
 */
record Row(int line, List<String> cells, BitSet typed) {
  static final int MAX_COLUMNS = 20_000;
  private static final Pattern ERROR =
      Pattern.compile("#(¡?¿?\\p{Lu}[\\p{Lu}/0_]+[!?]|N/[AD]|NV|Н/Д|ERROR)");
  private static final Pattern FIGURE = Pattern.compile("[-+−]?[.,]?\\d");

  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  /** The count of cells up to the last that is not empty. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  String firstText() {
    for (String cell : cells) {
      if (!cell.isEmpty()) {
        return cell;
      }
    }
    return "";
  }

  /** Empty rows, and the fences around a table that was copied from a chat or a README. */
  boolean isBlank() {
    return width() == 0 || cells.get(0).startsWith("```");
  }

  /**
   * A row that starts with # may yet be data: a unit named #3, or #DIV/0!. It is a comment if it
   * has no figures, or if it reads as prose and is shorter than the header.
   */
  boolean isCommentUnder(Row header) {
    if (!cell(0).startsWith("#")) {
      return false;
    }
    return !holdsFigures() || (cell(0).startsWith("# ") && cells.size() < header.width());
  }

  boolean holdsFigures() {
    return cells.stream()
        .anyMatch(
            cell ->
                isError(cell)
                    || FIGURE.matcher(cell).lookingAt()
                    || (cell.startsWith("#") && NumberText.looksLikeNumber(cell.substring(1))));
  }

  /** What a spreadsheet shows for a formula that failed, in any of its languages. */
  static boolean isError(String cell) {
    return cell.startsWith("#") && ERROR.matcher(cell).matches();
  }

  /** The cell's name in a spreadsheet, such as C7. */
  String address(int column) {
    StringBuilder letters = new StringBuilder();
    for (int rest = column + 1; rest > 0; rest = (rest - 1) / 26) {
      letters.insert(0, (char) ('A' + (rest - 1) % 26));
    }
    return letters.toString() + line;
  }

  /** Drops spaces of every kind and byte-order marks from both ends. */
  static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (to > from && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  /** A cell as messages show it. */
  static String quote(String cell) {
    String shown = cell.length() > 40 ? cell.substring(0, 40) + "..." : cell;
    return "'" + shown.replace('\n', ' ') + "'";
  }
}
