package org.hoursleft.simulator.offline;

import org.hoursleft.analysis.history.History;

/** One part of one machine: its true life, and what the agent observed of it until then. */
public record PartHistory(String machine, String part, double lifeHours, History observed) {
  /** A column's last value before the failure, such as the hours spent in a regime; or NaN. */
  public double atFailure(String column) {
    double[] values = observed.column(column);
    double last = Double.NaN;
    for (int row = 0; row < values.length && observed.times()[row] <= lifeHours; row++) {
      last = Double.isNaN(values[row]) ? last : values[row];
    }
    return last;
  }
}
