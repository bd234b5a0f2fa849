package org.hoursleft.analysis.training;

import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Least squares from running sums, with a slight ridge on columns scaled to unit size. */
final class Regression {
  private static final double RIDGE = 1e-9;

  private final double[][] gram;
  private final double[] moments;

  Regression(int columns) {
    gram = new double[columns][columns];
    moments = new double[columns];
  }

  void add(double[] row, double target, double weight) {
    for (int j = 0; j < moments.length; j++) {
      moments[j] += weight * row[j] * target;
      for (int k = 0; k < moments.length; k++) {
        gram[j][k] += weight * row[j] * row[k];
      }
    }
  }

  double[] solve() {
    int size = moments.length;
    double[] norms = new double[size];
    for (int j = 0; j < size; j++) {
      norms[j] = gram[j][j] > 0 ? Math.sqrt(gram[j][j]) : 1;
    }
    RealMatrix scaled = MatrixUtils.createRealMatrix(size, size);
    double[] right = new double[size];
    for (int j = 0; j < size; j++) {
      right[j] = moments[j] / norms[j];
      for (int k = 0; k < size; k++) {
        scaled.setEntry(j, k, gram[j][k] / (norms[j] * norms[k]) + (j == k ? RIDGE : 0));
      }
    }
    double[] solution =
        new LUDecomposition(scaled, 0)
            .getSolver()
            .solve(MatrixUtils.createRealVector(right))
            .toArray();
    for (int j = 0; j < size; j++) {
      solution[j] /= norms[j];
    }
    return solution;
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }
}
