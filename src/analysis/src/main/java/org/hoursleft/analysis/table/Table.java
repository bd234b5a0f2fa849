package org.hoursleft.analysis.table;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hoursleft.formats.input.BadInput;

/** The wanted columns of a table, with at least one row. Rows count from 0, in the file's order. */
public final class Table {
  private final String source;
  private final int[] lines;
  private final Map<String, double[]> numbers;
  private final Map<String, String[]> texts;

  Table(String source, int[] lines, Map<String, double[]> numbers, Map<String, String[]> texts) {
    this.source = source;
    this.lines = lines;
    this.numbers = numbers;
    this.texts = texts;
  }

  /** The file's name, with the sheet's if it is a workbook. */
  public String source() {
    return source;
  }

  public int size() {
    return lines.length;
  }

  public boolean has(String column) {
    return numbers.containsKey(column) || texts.containsKey(column);
  }

  /** The columns of numbers that were found: the wanted ones, then any others. */
  public List<String> numberColumns() {
    return List.copyOf(numbers.keySet());
  }

  /** The live array of a column. An empty cell is NaN, and so is all of an absent column. */
  public double[] numbers(String column) {
    double[] found = numbers.get(column);
    if (found == null) {
      found = new double[size()];
      Arrays.fill(found, Double.NaN);
    }
    return found;
  }

  /** The live array of a column. An empty cell is "", and so is all of an absent column. */
  public String[] texts(String column) {
    String[] found = texts.get(column);
    if (found == null) {
      found = new String[size()];
      Arrays.fill(found, "");
    }
    return found;
  }

  /** The row's line in the file, or its number in the sheet, from 1. */
  public int line(int row) {
    return lines[row];
  }

  /** A fault in one row, to be thrown. */
  public BadInput error(int row, String cause) {
    return BadInput.at(source, lines[row], cause);
  }

  /** A fault in the table as a whole, to be thrown. */
  public BadInput error(String cause) {
    return BadInput.in(source, cause);
  }
}
