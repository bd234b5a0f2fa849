package org.hoursleft.analysis.backtest;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.hoursleft.prognosis.numerics.Normal;
import org.hoursleft.prognosis.standard.Worksheet;

/** What one could do with the readings, but without the forecaster. */
final class Baselines {
  private Baselines() {}

  /** Least squares, with the usual interval for where a line crosses a level. */
  static Estimate straightLine(double[] times, double[] values, double limit, double age) {
    SimpleRegression line = new SimpleRegression();
    for (int i = 0; i < times.length; i++) {
      line.addData(times[i], values[i]);
    }
    if (times.length < 2 || !(line.getSlope() * (limit - values[0]) > 0)) {
      return Estimate.NONE;
    }
    double life = (limit - line.getIntercept()) / line.getSlope();
    double distance = life - Arrays.stream(times).sum() / times.length;
    double half = 0;
    if (times.length > 2) {
      double variance =
          line.getMeanSquareError()
              * (1 + 1.0 / times.length + distance * distance / line.getXSumSquares());
      half =
          new TDistribution(null, times.length - 2).inverseCumulativeProbability(0.9)
              * Math.sqrt(variance)
              / Math.abs(line.getSlope());
    }
    return around(life - age, half);
  }

  /** The table of RD 50-490-84 to the letter, with the exponent from the readings. */
  static Estimate printedStandard(double[] times, double[] values, double limit, double age) {
    Worksheet sheet = Worksheet.asPrinted(times, values, times.length, limit);
    if (Double.isNaN(sheet.residualLife())) {
      return Estimate.NONE;
    }
    return around(
        times[times.length - 1] + sheet.residualLife() - age,
        Normal.quantile(0.9) * Math.sqrt(sheet.variance()));
  }

  private static Estimate around(double median, double half) {
    return new Estimate(
        Math.max(0, median - half), Math.max(0, median), Math.max(0, median + half));
  }
}
