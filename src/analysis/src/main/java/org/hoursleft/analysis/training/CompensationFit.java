package org.hoursleft.analysis.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hoursleft.analysis.history.History;
import org.hoursleft.prognosis.wear.Compensation;

/**
 * Learns how conditions move each sensor, from how each reading and its conditions depart from the
 * line between their neighbours. Wear is nearly straight over three readings, so it cannot leak in.
 */
final class CompensationFit {
  private static final int ROUNDS = 4;
  private static final double HUBER_SDS = 2.5;

  private CompensationFit() {}

  static Compensation fit(
      List<History> histories, List<String> sensors, List<String> asked, Consumer<String> notes) {
    List<String> names = new ArrayList<>();
    for (String name : asked) {
      if (histories.stream()
          .anyMatch(
              history ->
                  Arrays.stream(Sample.finite(history.column(name))).distinct().count() > 1)) {
        names.add(name);
      } else {
        notes.accept(
            "the condition '"
                + name
                + "' never changes within a unit, so its effect cannot be told from wear; it is left out");
      }
    }
    if (names.isEmpty()) {
      return Compensation.NONE;
    }
    double[] references =
        names.stream().mapToDouble(name -> Sample.median(Rows.pooled(histories, name))).toArray();
    double[][] effects =
        sensors.stream()
            .map(sensor -> effects(histories, sensor, names, references))
            .toArray(double[][]::new);
    List<Compensation.Condition> conditions = new ArrayList<>();
    for (int k = 0; k < names.size(); k++) {
      int shift = 2 * k;
      conditions.add(
          new Compensation.Condition(
              names.get(k),
              references[k],
              Arrays.stream(effects).mapToDouble(effect -> effect[shift]).toArray(),
              Arrays.stream(effects).mapToDouble(effect -> effect[shift + 1]).toArray()));
    }
    return new Compensation(conditions);
  }

  /** The history with each sensor as it would read at the reference conditions. */
  static History apply(Compensation compensation, History history, List<String> sensors) {
    double[][] conditions =
        Rows.of(
            history, compensation.conditions().stream().map(Compensation.Condition::name).toList());
    History clean = history;
    for (String name : sensors) {
      int sensor = sensors.indexOf(name);
      clean =
          Rows.mapped(
              clean, name, (row, value) -> compensation.clean(sensor, value, conditions[row], 0));
    }
    return clean;
  }

  /** A shift and a factor for each condition, by Huber's regression. */
  private static double[] effects(
      List<History> histories, String sensor, List<String> names, double[] references) {
    List<String> columns = new ArrayList<>(names);
    columns.add(sensor);
    int size = 2 * names.size();
    double[] effects = new double[size];
    double cut = Double.POSITIVE_INFINITY;
    for (int round = 0; round < ROUNDS; round++) {
      Regression regression = new Regression(size);
      List<Double> misses = new ArrayList<>();
      for (History history : histories) {
        double[][] rows = Rows.of(history, columns);
        int[] whole = IntStream.range(0, rows.length).filter(r -> Rows.isWhole(rows[r])).toArray();
        for (int i = 1; i + 1 < whole.length; i++) {
          double[] bend = bend(history.times(), rows, whole, i, references, effects);
          double miss = Math.abs(bend[size] - Regression.dot(effects, bend));
          regression.add(bend, bend[size], miss > cut ? cut / miss : 1);
          misses.add(miss);
        }
      }
      effects = regression.solve();
      cut =
          HUBER_SDS
              * 1.5
              * Sample.median(misses.stream().mapToDouble(Double::doubleValue).toArray());
      cut = cut > 0 ? cut : Double.POSITIVE_INFINITY;
    }
    return effects;
  }

  /** The departures of the regressors and, last, of the reading. */
  private static double[] bend(
      double[] times, double[][] rows, int[] whole, int at, double[] references, double[] effects) {
    int count = references.length;
    double span = times[whole[at + 1]] - times[whole[at - 1]];
    double share = span > 0 ? (times[whole[at]] - times[whole[at - 1]]) / span : 0.5;
    double[] weights = {share - 1, 1, -share};
    double[] bend = new double[2 * count + 1];
    double clean = 0;
    for (int i = 0; i < 3; i++) {
      double[] row = rows[whole[at - 1 + i]];
      double shift = 0;
      double divisor = 1;
      for (int k = 0; k < count; k++) {
        double distance = row[k] - references[k];
        bend[2 * k] += weights[i] * distance;
        shift += effects[2 * k] * distance;
        divisor += effects[2 * k + 1] * distance;
      }
      bend[2 * count] += weights[i] * row[count];
      clean += (row[count] - shift) / Math.max(0.2, divisor) / 3;
    }
    for (int k = 0; k < count; k++) {
      bend[2 * k + 1] = bend[2 * k] * clean;
    }
    return bend;
  }
}
