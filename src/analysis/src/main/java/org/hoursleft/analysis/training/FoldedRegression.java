package org.hoursleft.analysis.training;

import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/** Ridge regression with sums for each fold, so that leaving one out needs no second pass. */
final class FoldedRegression {
  static final int FOLDS = 5;
  static final int NO_FOLD = -1;

  /** Keeps columns that are exactly collinear solvable. */
  private static final double LEAST_RIDGE = 1e-10;

  private final double[] priorSds;

  /** By fold: the lower half of the Gram matrix, with the moments as its last row. */
  private final double[][][] sums;

  /** Takes the size that each coefficient is expected to have; weights are inverse variances. */
  FoldedRegression(double[] priorSds) {
    this.priorSds = priorSds;
    sums = new double[FOLDS][priorSds.length + 1][priorSds.length + 1];
  }

  /** The row holds the regressors, and then the target. */
  void add(int fold, double[] row, double weight) {
    for (int j = 0; j <= priorSds.length; j++) {
      double weighted = weight * row[j];
      double[] line = sums[fold][j];
      for (int k = 0; weighted != 0 && k <= j; k++) {
        line[k] += weighted * row[k];
      }
    }
  }

  double[] solveWithout(int leftOut) {
    int size = priorSds.length;
    double[][] gram = new double[size][size];
    double[] moments = new double[size];
    double[] norms = new double[size];
    for (int j = 0; j < size; j++) {
      norms[j] = Math.sqrt(sum(leftOut, j, j) + 1 / (priorSds[j] * priorSds[j]));
      moments[j] = sum(leftOut, size, j) / norms[j];
      gram[j][j] = 1 + LEAST_RIDGE;
      for (int k = 0; k < j; k++) {
        gram[j][k] = sum(leftOut, j, k) / (norms[j] * norms[k]);
        gram[k][j] = gram[j][k];
      }
    }
    double[] solution =
        new CholeskyDecomposition(MatrixUtils.createRealMatrix(gram), 0, 0)
            .getSolver()
            .solve(MatrixUtils.createRealVector(moments))
            .toArray();
    for (int j = 0; j < size; j++) {
      solution[j] /= norms[j];
    }
    return solution;
  }

  private double sum(int leftOut, int row, int column) {
    double sum = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      sum += fold == leftOut ? 0 : sums[fold][row][column];
    }
    return sum;
  }
}
