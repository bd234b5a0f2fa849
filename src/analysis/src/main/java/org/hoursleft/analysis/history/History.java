package org.hoursleft.analysis.history;

import java.util.Arrays;
import java.util.List;

/** One unit's readings in order of time. NaN stands where a column was not measured. */
public final class History {
  /**
   * The column that says whether a unit ended in failure: 1 if so, and 0 if it still worked.
   *
   * @since 0.2.0
   */
  public static final String FAILED = "failed";

  private final String unit;
  private final List<String> columns;
  private final double[] times;
  private final double[][] values;

  /** Takes over the arrays; {@code values[c][r]} is column c in row r. Times must not decrease. */
  public History(String unit, List<String> columns, double[] times, double[][] values) {
    this.unit = unit;
    this.columns = List.copyOf(columns);
    this.times = times;
    this.values = values;
  }

  public String unit() {
    return unit;
  }

  public List<String> columns() {
    return columns;
  }

  public int size() {
    return times.length;
  }

  /** The live array; callers must not change it. */
  public double[] times() {
    return times;
  }

  /**
   * Whether the unit failed at its last row. Without the column {@link #FAILED} every unit did.
   *
   * @since 0.2.0
   */
  public boolean endsInFailure() {
    return !columns.contains(FAILED) || Arrays.stream(column(FAILED)).anyMatch(cell -> cell == 1);
  }

  /** The live array of a column, or all NaN if this history has no such column. */
  public double[] column(String name) {
    int index = columns.indexOf(name);
    if (index >= 0) {
      return values[index];
    }
    double[] absent = new double[times.length];
    Arrays.fill(absent, Double.NaN);
    return absent;
  }
}
