package org.hoursleft.agent.window;

import java.util.Arrays;
import org.hoursleft.prognosis.StateVisitor;

/** A small table of samples. Columns of wear come first, then those of working conditions. */
final class Rows {
  static final int CAPACITY = 16;

  /** By column, then row; NaN where nothing was measured. */
  final double[][] cells;

  final int wearColumns;
  int count;

  private final double[] resolutions;
  private final Spread[] spreads;

  Rows(int wearColumns, double[] resolutions) {
    this.wearColumns = wearColumns;
    this.resolutions = resolutions;
    cells = new double[resolutions.length][CAPACITY];
    spreads = new Spread[resolutions.length];
    Arrays.setAll(spreads, column -> new Spread(CAPACITY));
  }

  /** Must precede {@link #cleaned}. */
  void measure(int rows) {
    for (int column = 0; column < cells.length; column++) {
      spreads[column].measure(cells[column], rows, resolutions[column]);
    }
  }

  /**
   * Copies a row, with the mean of the rest in place of each spike and gap. Where wear and a
   * condition are both far out, the work changed, and the row stays whole so that the two still
   * match.
   */
  void cleaned(int row, double[] into) {
    boolean wearIsOut = false;
    boolean conditionIsOut = false;
    for (int column = 0; column < cells.length; column++) {
      if (spreads[column].isOutlier(cells[column][row])) {
        wearIsOut |= column < wearColumns;
        conditionIsOut |= column >= wearColumns;
      }
    }
    boolean otherWork = wearIsOut && conditionIsOut;
    for (int column = 0; column < cells.length; column++) {
      double cell = cells[column][row];
      boolean usable = !Double.isNaN(cell) && (otherWork || !spreads[column].isOutlier(cell));
      into[column] = usable ? cell : spreads[column].centre();
    }
  }

  void visitState(StateVisitor visitor) {
    count = visitor.visitInt(count);
    for (double[] column : cells) {
      visitor.visitAll(column);
    }
  }
}
