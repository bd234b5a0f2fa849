package org.hoursleft.analysis.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Spelling;
import org.jspecify.annotations.Nullable;

/** The row that names the columns. Letter case, spacing and a unit after the name do not matter. */
final class Header {
  private static final Pattern SPACING = Pattern.compile("^#|[\\s\\p{Z}_.-]+");
  private static final Pattern UNIT = Pattern.compile("(?s)[(\\[,/（].*");

  private final Row row;
  private final List<String> keys = new ArrayList<>();
  private final List<String> keysWithoutUnit = new ArrayList<>();
  private final int matches;

  private Header(Row row, Wanted wanted) {
    this.row = row;
    for (String cell : row.cells()) {
      keys.add(key(cell));
      boolean unsplit = row.cells().size() == 1 && cell.contains(",") && !cell.contains(", ");
      keysWithoutUnit.add(unsplit ? "" : key(UNIT.matcher(cell).replaceFirst("")));
    }
    matches =
        (int)
            wanted.names().stream()
                .map(wanted::heading)
                .filter(
                    heading ->
                        !NumberText.looksLikeNumber(heading) && !candidates(heading).isEmpty())
                .count();
  }

  /**
   * The first row with the most wanted names; if no row has any, the first of the widest. Null if
   * there are no rows.
   */
  static @Nullable Header find(List<Row> sample, Wanted wanted) {
    Header best = null;
    for (Row row : sample) {
      Header next = new Header(row, wanted);
      boolean wider =
          best != null && row.width() > best.row.width() && next.matches == best.matches;
      if (best == null
          || next.matches > best.matches
          || (wider && best.row.width() <= 2 && !NumberText.looksLikeNumber(row.firstText()))) {
        best = next;
      }
    }
    return best;
  }

  static String key(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    return SPACING.matcher(plain).replaceAll("");
  }

  Row row() {
    return row;
  }

  /** How many of the wanted columns it has. */
  int matches() {
    return matches;
  }

  /** The index of the column with this heading or, failing that, this number; -1 if none. */
  int indexOf(String heading, String source) {
    List<Integer> found = candidates(heading);
    if (found.size() > 1) {
      throw BadInput.at(
          source,
          row.line(),
          String.format(
              "both %s and %s could be the column %s; rename one, or give --column NAME=%d",
              row.address(found.get(0)),
              row.address(found.get(1)),
              Row.quote(heading),
              found.get(0) + 1));
    }
    if (found.isEmpty() && heading.matches("[1-9]\\d{0,4}")) {
      return Integer.parseInt(heading) <= keys.size() ? Integer.parseInt(heading) - 1 : -1;
    }
    return found.isEmpty() ? -1 : found.get(0);
  }

  /** Keeps a first row of data from passing for the header when columns are taken by number. */
  void requireName(int column, String source) {
    if (matches == 0 && NumberText.looksLikeNumber(row.cell(column))) {
      throw BadInput.at(source, row.line(), "the table needs a row of column names above it");
    }
  }

  BadInput missing(String heading, String source, String advice) {
    List<String> names =
        row.cells().stream()
            .filter(cell -> !cell.isEmpty())
            .limit(30)
            .map(cell -> cell.substring(0, Math.min(cell.length(), 60)))
            .toList();
    boolean numbers = names.stream().allMatch(NumberText::looksLikeNumber);
    String hint =
        numbers ? "the table needs a row of column names above it" : Spelling.hint(heading, names);
    return BadInput.at(
        source,
        row.line(),
        "no column "
            + Row.quote(heading)
            + "; "
            + hint.replace("expected one of:", "the columns are:")
            + (numbers ? "" : advice));
  }

  private List<Integer> candidates(String heading) {
    String key = key(heading);
    List<Integer> found = where(i -> row.cell(i).equals(heading));
    if (found.isEmpty() && !key.isEmpty()) {
      found = where(i -> keys.get(i).equals(key));
    }
    if (found.isEmpty() && !key.isEmpty()) {
      found = where(i -> keysWithoutUnit.get(i).equals(key));
    }
    return found;
  }

  private List<Integer> where(IntPredicate test) {
    return IntStream.range(0, keys.size()).filter(test).boxed().toList();
  }
}
