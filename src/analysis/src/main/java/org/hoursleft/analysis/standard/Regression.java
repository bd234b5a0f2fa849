package org.hoursleft.analysis.standard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;

/** Least squares by way of Xᵀ·X, so that a million rows take one pass. */
final class Regression {
  private static final double COLLINEAR = 1e-11;

  final int unknowns;
  private final double[][] gram;
  private final double[] right;
  private final RealMatrix inverse;
  private int rank;

  /** Each row holds the regressors and, last, the response. */
  Regression(List<double[]> rows) {
    this(rows, null);
  }

  /** A column's scale is its length in {@code whole}, so that mere rounding counts as nothing. */
  Regression(List<double[]> rows, @Nullable Regression whole) {
    unknowns = rows.get(0).length - 1;
    gram = new double[unknowns][unknowns];
    right = new double[unknowns];
    for (double[] row : rows) {
      for (int i = 0; i < unknowns; i++) {
        right[i] += row[i] * row[unknowns];
        for (int j = 0; j < unknowns; j++) {
          gram[i][j] += row[i] * row[j];
        }
      }
    }
    double[][] lengths = whole == null ? gram : whole.gram;
    double[] scales = new double[unknowns];
    Arrays.setAll(scales, i -> lengths[i][i] > 0 ? 1 / Math.sqrt(lengths[i][i]) : 0);
    RealMatrix scale =
        new Array2DRowRealMatrix(MatrixUtils.createRealDiagonalMatrix(scales).getData());
    SingularValueDecomposition parts =
        new SingularValueDecomposition(
            scale.multiply(new Array2DRowRealMatrix(gram)).multiply(scale));
    double[] inverted = parts.getSingularValues();
    for (int i = 0; i < unknowns; i++) {
      rank += inverted[i] > COLLINEAR ? 1 : 0;
      inverted[i] = inverted[i] > COLLINEAR ? 1 / inverted[i] : 0;
    }
    RealMatrix axes = scale.multiply(parts.getV());
    inverse =
        axes.multiply(MatrixUtils.createRealDiagonalMatrix(inverted)).multiply(axes.transpose());
  }

  int rank() {
    return rank;
  }

  /** (Xᵀ·X)⁻¹, or a pseudo-inverse where the columns are collinear. */
  RealMatrix inverse() {
    return inverse;
  }

  double[] solve() {
    return inverse.operate(right);
  }

  /** Keeps each coefficient on the side of 0 that its sign names; a sign of 0 leaves it free. */
  double[] solve(double[] signs) {
    double[] solution = solve();
    double total = 0;
    boolean allowed = true;
    for (int i = 0; i < unknowns; i++) {
      total += solution[i] * right[i];
      allowed &= solution[i] * signs[i] >= 0;
    }
    for (int sweep = 0; sweep < 100_000 && !allowed; sweep++) {
      double moved = 0;
      for (int i = 0; i < unknowns; i++) {
        double next = solution[i] + (right[i] - dot(gram[i], solution)) / gram[i][i];
        next = next * signs[i] < 0 ? 0 : next;
        moved += (next - solution[i]) * (next - solution[i]) * gram[i][i];
        solution[i] = next;
      }
      allowed = moved <= 1e-20 * total;
    }
    return solution;
  }

  static double squares(List<double[]> rows, double[] solution) {
    double sum = 0;
    for (double[] row : rows) {
      double residual = row[solution.length] - dot(row, solution);
      sum += residual * residual;
    }
    return sum;
  }

  static List<double[]> flatten(List<List<double[]>> groups) {
    List<double[]> all = new ArrayList<>();
    groups.forEach(all::addAll);
    return all;
  }

  private static double dot(double[] row, double[] solution) {
    double sum = 0;
    for (int i = 0; i < solution.length; i++) {
      sum += row[i] * solution[i];
    }
    return sum;
  }
}
