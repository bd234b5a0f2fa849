package org.hoursleft.agent.window;

import java.util.Arrays;
import org.hoursleft.agent.state.Stateful;
import org.hoursleft.prognosis.StateVisitor;

/**
 * Learns straight slopes of wear signals against load, speed or temperature, and refers them to
 * fixed conditions. The conditions are the last columns of the window.
 */
public final class Compensation implements Stateful {
  /** Until this many windows have been seen, the slopes would make a trend of their own. */
  private static final int WARM_UP_WINDOWS = 3;

  private final double[] references;
  private final Slopes[] slopes;
  private int windows;

  /** The references are the values of the conditions to which readings are referred. */
  public Compensation(int wearColumns, double[] references) {
    this.references = references;
    slopes = new Slopes[wearColumns];
    Arrays.setAll(slopes, column -> new Slopes(references.length));
  }

  public boolean isReady() {
    return windows > WARM_UP_WINDOWS;
  }

  /**
   * One reading as it would be at the references, by the slopes learned so far.
   *
   * @since 0.2.0
   */
  public double refer(int wearColumn, double reading, double[] conditions) {
    double referred = reading;
    for (int k = 0; k < references.length; k++) {
      referred -= slopes[wearColumn].get(k) * (conditions[k] - references[k]);
    }
    return referred;
  }

  /** Replaces each y by y - Σ slope·(x - reference), or by NaN where a condition is unknown. */
  void learnAndApply(Rows rows) {
    windows = Math.min(windows + 1, WARM_UP_WINDOWS + 1);
    int first = rows.cells.length - references.length;
    for (int column = 0; column < slopes.length; column++) {
      double[] y = rows.cells[column];
      slopes[column].learn(rows, y);
      for (int k = 0; k < references.length; k++) {
        for (int i = 0; i < rows.count; i++) {
          y[i] -= slopes[column].get(k) * (rows.cells[first + k][i] - references[k]);
        }
      }
    }
    for (int k = 0; k < references.length; k++) {
      // They no longer explain anything, so they must not excuse a spike.
      Arrays.fill(rows.cells[first + k], references[k]);
    }
  }

  @Override
  public void visitState(StateVisitor visitor) {
    windows = visitor.visitInt(windows);
    for (Slopes ofColumn : slopes) {
      ofColumn.visitState(visitor);
    }
  }
}
