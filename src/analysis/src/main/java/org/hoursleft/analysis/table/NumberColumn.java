package org.hoursleft.analysis.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import org.hoursleft.analysis.table.NumberText.Mark;
import org.hoursleft.analysis.table.TableOptions.Decimal;
import org.jspecify.annotations.Nullable;

/** Gathers a column of numbers. A cell such as 1,234 waits until the whole table has been seen. */
final class NumberColumn {
  private static final Set<String> NOT_MEASURED =
      Set.of("na", "n/a", "#n/a", "#н/д", "н/д", "nan", "null", "none", "-", "--", "–", "—");
  private static final Set<String> INFINITE = Set.of("inf", "+inf", "infinity", "∞");
  private static final Set<String> YES =
      Set.of("yes", "y", "true", "failed", "failure", "да", "истина", "отказ");
  private static final Set<String> NO =
      Set.of("no", "n", "false", "censored", "suspended", "survived", "working", "нет", "ложь");

  private final Field field;
  private final Notes notes;
  private final Set<Mark> marks = EnumSet.noneOf(Mark.class);
  private final Doubts points = new Doubts();
  private final Doubts commas = new Doubts();
  private double[] values = new double[16];
  private int size;
  private double largestWhole;

  private static final class Doubts {
    final BitSet rows = new BitSet();
    @Nullable Place first;
    double smallest = Double.POSITIVE_INFINITY;

    void add(int row, Place place, double value) {
      smallest = Math.min(smallest, Math.abs(value));
      rows.set(row);
      first = first == null ? place : first;
    }
  }

  NumberColumn(Field field, Notes notes) {
    this.field = field;
    this.notes = notes;
  }

  static boolean saysNotMeasured(String text) {
    return NOT_MEASURED.contains(text.toLowerCase(Locale.ROOT));
  }

  static boolean isWordFor(Field.Kind kind, String text) {
    String word = text.toLowerCase(Locale.ROOT);
    return (kind == Field.Kind.BOUND && INFINITE.contains(word))
        || (kind == Field.Kind.FLAG && (YES.contains(word) || NO.contains(word)));
  }

  void add(Place place) {
    double value = valueOf(place);
    if (field.filled() && Double.isNaN(value)) {
      throw place.error("needs a value");
    }
    if (field.kind() == Field.Kind.FLAG && value != 0 && value != 1 && !Double.isNaN(value)) {
      throw place.error(Row.quote(place.text()) + " is neither 1 (yes) nor 0 (no)");
    }
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    values[size++] = value;
  }

  private double valueOf(Place place) {
    String text = place.text();
    NumberText number = NumberText.parse(text);
    if (number == null) {
      return text.isEmpty() ? Double.NaN : wordValue(place);
    }
    if (!place.row().typed().get(place.column())) {
      marks.add(number.mark());
      if (number.mark() == Mark.DOUBTFUL_POINT) {
        points.add(size, place, number.value());
      } else if (number.mark() == Mark.DOUBTFUL_COMMA) {
        commas.add(size, place, number.value());
      } else if (number.mark() == Mark.NONE) {
        largestWhole = Math.max(largestWhole, Math.abs(number.value()));
      }
    }
    return number.value();
  }

  private double wordValue(Place place) {
    String word = place.text().toLowerCase(Locale.ROOT);
    if (NOT_MEASURED.contains(word)) {
      notes.at(place.row().line(), Row.quote(word) + " in " + field.name() + " is taken as empty");
      return Double.NaN;
    }
    if (isWordFor(field.kind(), word)) {
      return INFINITE.contains(word) ? Double.POSITIVE_INFINITY : YES.contains(word) ? 1 : 0;
    }
    if (field.kind() == Field.Kind.FLAG) {
      throw place.error(Row.quote(place.text()) + " is neither 1 (yes) nor 0 (no)");
    }
    throw place.error(Row.quote(place.text()) + " is not a number" + advice(word));
  }

  private static String advice(String word) {
    if (word.matches("\\d{1,4}[-./]\\d\\d?[-./]\\d{1,4}([ t].*)?|\\d+:\\d\\d(:\\d\\d)?")) {
      return " but a date or a time of day; give a plain number, such as working hours";
    }
    if (word.startsWith("#")) {
      return "; mend the formula, or to leave the row out, delete it";
    }
    if (word.startsWith("=")) {
      return " but a formula with no stored result; open the file in a spreadsheet and save it";
    }
    return word.matches("[-+]?[\\d., ]++[\\p{L}%°].*") ? "; put the unit in the heading" : "";
  }

  Set<Mark> marks() {
    return marks;
  }

  /** The two ends of a span are one quantity, so each is judged by the numbers of both. */
  void compareWith(Collection<NumberColumn> all) {
    if (field.kind() == Field.Kind.BOUND) {
      all.stream()
          .filter(other -> other.field.kind() == Field.Kind.BOUND)
          .forEach(other -> largestWhole = Math.max(largestWhole, other.largestWhole));
    }
  }

  /** Settles the doubtful cells by the user's word, else by this column, else by the table. */
  double[] finish(@Nullable Decimal stated, Set<Mark> tableMarks, char separator) {
    if (points.first != null) {
      Decimal mark = stated != null ? stated : markForPoints(tableMarks, points.first);
      settle(points, points.first, mark, Decimal.POINT);
    }
    if (commas.first != null) {
      Decimal mark = stated != null ? stated : markForCommas(tableMarks, separator);
      settle(commas, commas.first, mark, Decimal.COMMA);
    }
    values = Arrays.copyOf(values, size);
    return values;
  }

  private @Nullable Decimal markForPoints(Set<Mark> table, Place first) {
    if (showsPoint(marks) && !marks.contains(Mark.POINT_GROUPS)) {
      return Decimal.POINT;
    }
    if (table.contains(Mark.POINT_GROUPS) && !showsPoint(table)) {
      return Decimal.COMMA;
    }
    boolean commaInDoubt = table.contains(Mark.DOUBTFUL_COMMA) && !showsPoint(table);
    if (showsComma(table) || commaInDoubt || (looksLikeThousands() && !showsPoint(table))) {
      return null;
    }
    if (looksLikeThousands()) {
      notes.at(
          first.row().line(),
          Row.quote(first.text()) + " in " + field.name() + " is read with a decimal point");
    }
    return Decimal.POINT;
  }

  /**
   * As in 500, 700, 1.000: the whole numbers stop short of 1000, and lie nearer to it than to 1.
   */
  private boolean looksLikeThousands() {
    return largestWhole >= 100
        && largestWhole < 1000
        && largestWhole > Math.sqrt(1000) * points.smallest;
  }

  private @Nullable Decimal markForCommas(Set<Mark> table, char separator) {
    if (showsComma(marks) && !marks.contains(Mark.COMMA_GROUPS)) {
      return Decimal.COMMA;
    }
    if (showsComma(table)) {
      return showsPoint(table) ? null : Decimal.COMMA;
    }
    if (showsPoint(table)) {
      boolean mayBeTypedByHand = marks.contains(Mark.POINT) || separator == ';';
      return table.contains(Mark.COMMA_GROUPS) || !mayBeTypedByHand ? Decimal.POINT : null;
    }
    if (separator == ';' && !table.contains(Mark.DOUBTFUL_POINT)) {
      notes.add("commas are taken as decimal marks; if they group thousands, give --decimal point");
      return Decimal.COMMA;
    }
    return null;
  }

  private static boolean showsPoint(Set<Mark> seen) {
    return seen.contains(Mark.POINT) || seen.contains(Mark.COMMA_GROUPS);
  }

  private static boolean showsComma(Set<Mark> seen) {
    return seen.contains(Mark.COMMA) || seen.contains(Mark.POINT_GROUPS);
  }

  private void settle(Doubts doubts, Place first, @Nullable Decimal mark, Decimal written) {
    if (mark == null) {
      throw first.error(
          String.format(
              "%s could be %s or %s; give --decimal point or --decimal comma",
              Row.quote(first.text()),
              first.text().replace(',', '.'),
              first.text().replaceAll("[.,]", "")));
    }
    if (mark != written) {
      doubts.rows.stream().forEach(row -> values[row] = Math.rint(values[row] * 1000));
      notes.add(
          String.format(
              "%s in %s is read as %s",
              Row.quote(first.text()), field.name(), first.text().replaceAll("[.,]", "")));
    }
  }
}
