package org.hoursleft.analysis.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.hoursleft.analysis.history.History;

/** A fleet's rows as one form sees them: features that have a mean of 0 and a range of 1. */
final class FormRows {
  /** A feature follows age if its mean correlation with it is strong, or else slight but sure. */
  private static final double STRONG_CORRELATION = 0.5;

  private static final double SLIGHT_CORRELATION = 0.1;
  private static final double SURE_SCORE = 3;

  final ConditionForm form;
  final boolean followsAge;
  private final List<History> histories;
  private final int[][] regimes;
  private final double[][][] features;
  private final double[] means;
  private final double[] widths;

  FormRows(ConditionForm form, List<History> histories) {
    this.form = form;
    this.histories = histories;
    regimes = new int[histories.size()][];
    features = new double[histories.size()][][];
    List<double[]> known = new ArrayList<>();
    for (int u = 0; u < regimes.length; u++) {
      double[][] conditions = Rows.of(histories.get(u), form.names);
      regimes[u] = Arrays.stream(conditions).mapToInt(form::regimeOf).toArray();
      features[u] = new double[conditions.length][];
      for (int r = 0; r < conditions.length; r++) {
        if (regimes[u][r] >= 0) {
          features[u][r] = form.features(regimes[u][r], conditions[r]);
          known.add(features[u][r]);
        }
      }
    }
    means = new double[form.size()];
    widths = new double[form.size()];
    for (int j = 0; j < means.length; j++) {
      var summary = Arrays.stream(Clusters.column(known, j)).summaryStatistics();
      means[j] = summary.getAverage();
      widths[j] = summary.getMax() > summary.getMin() ? summary.getMax() - summary.getMin() : 1;
    }
    known.forEach(this::scale);
    followsAge = IntStream.range(0, form.firstTerm()).anyMatch(this::followsAge);
  }

  /** Scales features in place, and returns them. */
  double[] scale(double[] row) {
    Arrays.setAll(row, j -> (row[j] - means[j]) / widths[j]);
    return row;
  }

  double width(int feature) {
    return widths[feature];
  }

  /** All finite readings of a sensor, whatever their conditions. */
  double[] readings(String sensor) {
    return Sample.finite(Rows.pooled(histories, sensor));
  }

  /**
   * Each unit's readings, less the mean.
   *
   * @param covered whether to leave out those whose conditions the form does not cover
   */
  List<Bends> units(String sensor, double mean, boolean covered) {
    List<Bends> units = new ArrayList<>();
    for (int u = 0; u < regimes.length; u++) {
      int[] regime = regimes[u];
      double[][] rows = features[u];
      double[] times = histories.get(u).times();
      double[] values = histories.get(u).column(sensor);
      int[] read =
          IntStream.range(0, values.length)
              .filter(r -> Double.isFinite(values[r]) && (!covered || regime[r] >= 0))
              .toArray();
      units.add(
          new Bends(
              Arrays.stream(read).mapToDouble(r -> times[r]).toArray(),
              Arrays.stream(read).mapToDouble(r -> values[r] - mean).toArray(),
              Arrays.stream(read).mapToObj(r -> rows[r]).toArray(double[][]::new),
              Arrays.stream(read).map(r -> regime[r]).toArray()));
    }
    return units;
  }

  /** How many rows lie in each regime. */
  double[] regimeRows() {
    double[] counts = new double[form.ranges.size()];
    Arrays.stream(regimes)
        .flatMapToInt(Arrays::stream)
        .filter(r -> r >= 0)
        .forEach(r -> counts[r]++);
    return counts;
  }

  /** For how many rows on end a unit stays in this regime, on average. */
  double stay(int regime) {
    double rows = 0;
    double entries = 0;
    for (int[] unit : regimes) {
      for (int r = 0; r < unit.length; r++) {
        rows += unit[r] == regime ? 1 : 0;
        entries += unit[r] == regime && (r == 0 || unit[r - 1] != regime) ? 1 : 0;
      }
    }
    return rows / entries;
  }

  private boolean followsAge(int feature) {
    double[] correlations = new double[features.length];
    for (int u = 0; u < features.length; u++) {
      SimpleRegression line = new SimpleRegression();
      for (int r = 0; r < features[u].length; r++) {
        if (regimes[u][r] >= 0) {
          line.addData(histories.get(u).times()[r], features[u][r][feature]);
        }
      }
      correlations[u] = line.getR();
    }
    double mean = Math.abs(Sample.mean(correlations));
    return mean > STRONG_CORRELATION
        || (mean > SLIGHT_CORRELATION && mean > SURE_SCORE * HeldOut.standardError(correlations));
  }
}
