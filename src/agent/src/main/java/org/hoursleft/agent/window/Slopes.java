package org.hoursleft.agent.window;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.ejml.dense.row.linsol.chol.LinearSolverChol_DDRM;
import org.hoursleft.prognosis.StateVisitor;

/**
 * The regression of one wear signal on the conditions. It uses only deviations from each window's
 * own means: wear is constant within a window, so a season of heavy work cannot pass for wear, nor
 * wear for an effect of load.
 */
final class Slopes {
  /** Slopes change as a part wears, so old windows fade over about 200 new ones. */
  private static final double MEMORY = 0.995;

  /** Keeps the equations solvable when two conditions move together. */
  private static final double RIDGE = 1e-4;

  private static final int PASSES = 3;

  private final int size;
  private final DMatrixRMaj pastXx;
  private final DMatrixRMaj pastXy;
  private final DMatrixRMaj xx;
  private final DMatrixRMaj xy;
  private final DMatrixRMaj damped;
  private final DMatrixRMaj slopes;
  private final LinearSolverChol_DDRM solver;
  private final double[] means;
  private final double[] residuals = new double[Rows.CAPACITY];
  private final Spread spread = new Spread(Rows.CAPACITY);

  Slopes(int conditions) {
    size = conditions;
    pastXx = new DMatrixRMaj(size, size);
    pastXy = new DMatrixRMaj(size, 1);
    xx = new DMatrixRMaj(size, size);
    xy = new DMatrixRMaj(size, 1);
    damped = new DMatrixRMaj(size, size);
    slopes = new DMatrixRMaj(size, 1);
    solver = new LinearSolverChol_DDRM(new CholeskyDecompositionInner_DDRM(true));
    means = new double[size];
    CommonOps_DDRM.setIdentity(damped);
    solver.setA(damped);
  }

  double get(int condition) {
    return slopes.data[condition];
  }

  /** Fits with every row, then twice more without those that the fit leaves far out. */
  void learn(Rows rows, double[] y) {
    for (int pass = 0; pass < PASSES; pass++) {
      findResiduals(rows, y, pass > 0);
      CommonOps_DDRM.scale(MEMORY, pastXx, xx);
      CommonOps_DDRM.scale(MEMORY, pastXy, xy);
      addDeviations(rows, y);
      solve();
    }
    pastXx.setTo(xx);
    pastXy.setTo(xy);
  }

  /** NaN marks the rows to leave out. */
  private void findResiduals(Rows rows, double[] y, boolean dropOutliers) {
    int first = rows.cells.length - size;
    for (int i = 0; i < rows.count; i++) {
      residuals[i] = y[i];
      for (int k = 0; k < size; k++) {
        residuals[i] -= get(k) * rows.cells[first + k][i];
      }
    }
    spread.measure(residuals, rows.count, 0);
    for (int i = 0; dropOutliers && i < rows.count; i++) {
      residuals[i] = spread.isOutlier(residuals[i]) ? Double.NaN : residuals[i];
    }
  }

  /** Sxx += Σ (x - x̄)(x - x̄)ᵀ and Sxy += Σ (x - x̄)(y - ȳ). */
  private void addDeviations(Rows rows, double[] y) {
    int first = rows.cells.length - size;
    double meanY = mean(y, rows.count);
    for (int k = 0; k < size; k++) {
      means[k] = mean(rows.cells[first + k], rows.count);
    }
    for (int i = 0; i < rows.count; i++) {
      for (int k = 0; k < size && !Double.isNaN(residuals[i]); k++) {
        double deviation = rows.cells[first + k][i] - means[k];
        xy.data[k] += deviation * (y[i] - meanY);
        for (int j = 0; j < size; j++) {
          xx.add(k, j, deviation * (rows.cells[first + j][i] - means[j]));
        }
      }
    }
  }

  private double mean(double[] numbers, int count) {
    double sum = 0;
    int used = 0;
    for (int i = 0; i < count; i++) {
      if (!Double.isNaN(residuals[i])) {
        sum += numbers[i];
        used++;
      }
    }
    return sum / used;
  }

  /** A condition that has varied by no more than rounding error gets a slope near 0. */
  private void solve() {
    damped.setTo(xx);
    for (int k = 0; k < size; k++) {
      double floor = Double.isNaN(means[k]) ? 0 : 1e-9 * means[k] * means[k];
      damped.add(k, k, RIDGE * xx.get(k, k) + floor + Double.MIN_NORMAL);
    }
    if (solver.setA(damped)) {
      solver.solve(xy, slopes);
    }
  }

  void visitState(StateVisitor visitor) {
    visitor.visitAll(pastXx.data);
    visitor.visitAll(pastXy.data);
    visitor.visitAll(slopes.data);
  }
}
