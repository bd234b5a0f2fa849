package org.hoursleft.analysis.training;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hoursleft.analysis.history.History;

/** A history seen row by row, through some of its columns. */
final class Rows {
  /** Gives the new value of one cell. */
  interface Cell {
    double of(int row, double value);
  }

  private Rows() {}

  /** The history with one column changed. */
  static History mapped(History history, String column, Cell cell) {
    double[][] values = history.columns().stream().map(history::column).toArray(double[][]::new);
    int place = history.columns().indexOf(column);
    if (place >= 0) {
      double[] old = values[place];
      values[place] =
          IntStream.range(0, old.length).mapToDouble(row -> cell.of(row, old[row])).toArray();
    }
    return new History(history.unit(), history.columns(), history.times(), values);
  }

  /** {@code result[r][c]} is column c in row r. */
  static double[][] of(History history, List<String> columns) {
    double[][] rows = new double[history.size()][columns.size()];
    for (int c = 0; c < columns.size(); c++) {
      double[] column = history.column(columns.get(c));
      for (int r = 0; r < rows.length; r++) {
        rows[r][c] = column[r];
      }
    }
    return rows;
  }

  /** The history with at most this many of its rows. */
  static History thinned(History history, int mostRows) {
    int[] kept = evenPlaces(history.size(), mostRows);
    UnaryOperator<double[]> pick =
        all -> Arrays.stream(kept).mapToDouble(row -> all[row]).toArray();
    double[][] values =
        history.columns().stream().map(history::column).map(pick).toArray(double[][]::new);
    return new History(history.unit(), history.columns(), pick.apply(history.times()), values);
  }

  static <T> List<T> evenSample(List<T> all, int most) {
    return Arrays.stream(evenPlaces(all.size(), most)).mapToObj(all::get).toList();
  }

  /** One place from each of equal stretches; not every nth, which could follow a duty cycle. */
  private static int[] evenPlaces(int size, int most) {
    int count = Math.min(size, most);
    Random random = new Random(size);
    int[] places = new int[count];
    for (int i = 0; i < count; i++) {
      int from = (int) ((long) i * size / count);
      places[i] = from + random.nextInt((int) ((i + 1L) * size / count) - from);
    }
    return places;
  }

  /** The rows of all histories that have a number in each of these columns. */
  static List<double[]> whole(List<History> histories, List<String> columns) {
    return histories.stream()
        .flatMap(history -> Arrays.stream(of(history, columns)))
        .filter(Rows::isWhole)
        .toList();
  }

  static boolean isWhole(double[] row) {
    return Arrays.stream(row).allMatch(Double::isFinite);
  }

  /** One column of all histories, end to end. */
  static double[] pooled(List<History> histories, String column) {
    return histories.stream()
        .flatMapToDouble(history -> Arrays.stream(history.column(column)))
        .toArray();
  }
}
