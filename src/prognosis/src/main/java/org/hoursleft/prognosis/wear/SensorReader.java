package org.hoursleft.prognosis.wear;

import java.util.Collections;
import java.util.List;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.filter.Track;
import org.jspecify.annotations.Nullable;

/**
 * Turns one reading into one value of the parameter: takes out conditions, and applies the link.
 */
final class SensorReader {
  /** A number beyond this size is a fault; its square would not fit a double. */
  private static final double LARGEST = 1e100;

  private final Compensation compensation;
  private final @Nullable LinkReader link;
  private final TrendTracker[] trends;
  private final double[] cleaned;
  private final Track scratch = new Track(TrendTracker.BINS);
  private final int firstSensor;

  SensorReader(WearModel model) {
    compensation = model.compensation();
    Link given = model.link();
    link = given == null ? null : new LinkReader(given);
    List<String> indirect = given == null ? Collections.emptyList() : given.columns();
    trends = indirect.stream().map(TrendTracker::new).toArray(TrendTracker[]::new);
    cleaned = new double[Math.max(1, trends.length)];
    firstSensor = model.hasInspections() ? 1 : 0;
  }

  /** The value by the sensors, or NaN. */
  double read(double age, double[] reading) {
    int firstCondition = firstSensor + cleaned.length;
    for (int j = 0; j < cleaned.length; j++) {
      cleaned[j] = usable(compensation.clean(j, reading[firstSensor + j], reading, firstCondition));
    }
    for (int j = 0; j < trends.length; j++) {
      if (!Double.isNaN(cleaned[j])) {
        trends[j].add(age, cleaned[j]);
      }
    }
    return usable(link == null ? cleaned[0] : link.read(cleaned, 0));
  }

  /** The value in the column for inspections, or NaN. */
  double inspected(double[] reading) {
    return firstSensor == 1 ? usable(reading[0]) : Double.NaN;
  }

  void reportTrends(Forecast into) {
    for (TrendTracker trend : trends) {
      trend.report(scratch, into.addTrend());
    }
  }

  void reset() {
    if (link != null) {
      link.reset();
    }
    for (TrendTracker trend : trends) {
      trend.reset();
    }
  }

  void visitState(StateVisitor visitor) {
    if (link != null) {
      link.visitState(visitor);
    }
    for (TrendTracker trend : trends) {
      trend.visitState(visitor);
    }
  }

  private static double usable(double number) {
    return Math.abs(number) < LARGEST ? number : Double.NaN;
  }
}
