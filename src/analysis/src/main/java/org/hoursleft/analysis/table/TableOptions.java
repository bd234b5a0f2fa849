package org.hoursleft.analysis.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about a table. Whatever is null is found from the file.
 *
 * @param sheet the name of a workbook's sheet, or its number from 1
 * @param columns for a wanted column, its heading in the file or its number from 1
 * @param where conditions such as {@code suspect=0}, all of which a row must meet
 * @param wide whether the table has a column for each unit
 * @param notes takes a line for everything that was skipped or assumed
 */
public record TableOptions(
    @Nullable String sheet,
    Map<String, String> columns,
    List<String> where,
    boolean wide,
    @Nullable Decimal decimal,
    @Nullable Charset encoding,
    Consumer<String> notes) {

  /** The mark between a number's whole part and its fraction. */
  public enum Decimal {
    POINT,
    COMMA
  }

  /** Finds everything from the file. */
  public static TableOptions defaults(Consumer<String> notes) {
    return new TableOptions(null, Map.of(), List.of(), false, null, null, notes);
  }

  /** The same spelling of headings, numbers and text, for another table. */
  public TableOptions part(@Nullable String otherSheet, List<String> conditions, boolean isWide) {
    return new TableOptions(otherSheet, columns, conditions, isWide, decimal, encoding, notes);
  }

  /** The same options with one more condition on rows. */
  public TableOptions andWhere(String condition) {
    List<String> all = new ArrayList<>(where);
    all.add(condition);
    return new TableOptions(sheet, columns, all, wide, decimal, encoding, notes);
  }
}
