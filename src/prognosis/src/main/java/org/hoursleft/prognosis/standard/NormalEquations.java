package org.hoursleft.prognosis.standard;

import java.util.Arrays;

/** Weighted least squares in up to four unknowns, in space that is sized once. */
final class NormalEquations {
  static final int MAX = 4;

  final double[] solution = new double[MAX];

  /** Xᵀ·W·X while rows are added, and its inverse after {@link #solve}. */
  private final double[][] matrix = new double[MAX][MAX];

  private final double[] right = new double[MAX];
  private int size;

  void begin(int unknowns) {
    size = unknowns;
    Arrays.fill(right, 0);
    for (double[] row : matrix) {
      Arrays.fill(row, 0);
    }
  }

  void add(double[] x, double y, double weight) {
    for (int i = 0; i < size; i++) {
      right[i] += weight * x[i] * y;
      for (int j = 0; j < size; j++) {
        matrix[i][j] += weight * x[i] * x[j];
      }
    }
  }

  /** Adds what was known of one unknown beforehand. */
  void addPrior(int unknown, double mean, double weight) {
    matrix[unknown][unknown] += weight;
    right[unknown] += weight * mean;
  }

  /** Inverts in place by Gauss and Jordan, and returns the determinant. */
  double solve() {
    double determinant = 1;
    for (int k = 0; k < size; k++) {
      double pivot = matrix[k][k];
      determinant *= pivot;
      matrix[k][k] = 1;
      for (int j = 0; j < size; j++) {
        matrix[k][j] /= pivot;
      }
      for (int i = 0; i < size; i++) {
        if (i != k) {
          double factor = matrix[i][k];
          matrix[i][k] = 0;
          for (int j = 0; j < size; j++) {
            matrix[i][j] -= factor * matrix[k][j];
          }
        }
      }
    }
    for (int i = 0; i < MAX; i++) {
      solution[i] = i < size ? dot(matrix[i], right) : 0;
    }
    return determinant;
  }

  double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The variance of x·solution, in units of the variance of a row with weight 1. */
  double varianceAlong(double[] x) {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += x[i] * dot(matrix[i], x);
    }
    return sum;
  }

  double covarianceWith(int unknown, double[] x) {
    return dot(matrix[unknown], x);
  }

  double variance(int unknown) {
    return matrix[unknown][unknown];
  }
}
