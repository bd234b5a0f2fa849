package org.hoursleft.analysis.backtest;

import java.util.List;
import org.hoursleft.analysis.history.History;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Limit;

/** The true life of a recorded unit. */
public final class Lives {
  private Lives() {}

  /** The first crossing of any limit, interpolated between readings; NaN if there is none. */
  public static double of(History history, List<Limit> limits) {
    return limits.stream()
        .mapToDouble(limit -> crossing(history, limit))
        .filter(life -> life > 0)
        .min()
        .orElse(Double.NaN);
  }

  private static double crossing(History history, Limit limit) {
    double[] times = history.times();
    if (limit.isFailure()) {
      return times[times.length - 1];
    }
    double[] values = history.column(limit.name());
    double sign = limit.direction() == Direction.FALLING ? -1 : 1;
    int before = -1;
    for (int row = 0; row < values.length; row++) {
      if (Double.isNaN(values[row])) {
        continue;
      }
      if (before < 0 && limit.direction() == Direction.TOWARDS_LIMIT) {
        sign = Math.signum(limit.level() - values[row]);
      }
      if (sign * (values[row] - limit.level()) >= 0) {
        return before < 0
            ? Double.NaN
            : times[before]
                + (times[row] - times[before])
                    * (limit.level() - values[before])
                    / (values[row] - values[before]);
      }
      before = row;
    }
    return Double.NaN;
  }
}
