package org.hoursleft.prognosis.filter;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/**
 * The Kalman filter for reading = Σ βⱼ·termⱼ + loading·W + noise, where W is a random walk from 0
 * and the coefficients β have normal priors.
 *
 * <p>One scalar filter for W runs over the readings and over each term, with the same gains. What
 * is left is a small regression, so one pass serves any number of priors: {@link #begin}, a {@link
 * #step} for each reading, then {@link #solve} as often as needed.
 */
public final class PathFilter {
  public static final int MAX_TERMS = 5;
  private static final int SIDE = MAX_TERMS + 1;

  private final double[] row = new double[SIDE];
  private final double[] walk = new double[SIDE];
  private final double[] gram = new double[SIDE * SIDE];
  private final double[] scratch = new double[SIDE];
  private final DMatrixRMaj factor = new DMatrixRMaj(SIDE, SIDE);
  private final CholeskyDecompositionInner_DDRM cholesky =
      new CholeskyDecompositionInner_DDRM(true);
  private int terms;
  private int steps;
  private double walkVariance;
  private double varianceProduct;
  private double logVariances;
  private double logDeterminant;
  private double misfit;

  public PathFilter() {
    cholesky.setExpectedMaxSize(SIDE, SIDE);
  }

  public void begin(int terms) {
    this.terms = terms;
    steps = 0;
    walkVariance = 0;
    varianceProduct = 1;
    logVariances = 0;
    Arrays.fill(walk, 0);
    Arrays.fill(gram, 0);
  }

  /** Sets one term for the next step. Every term must be set before every step. */
  public void setTerm(int term, double value) {
    row[term] = value;
  }

  /** The diffusion is the variance that W has gained since the last step. */
  public void step(double reading, double diffusion, double loading, double noise) {
    row[terms] = reading;
    double prior = walkVariance + diffusion;
    double variance = loading * loading * prior + noise; // S = h²P + R
    double precision = 1 / variance;
    double gain = prior * loading * precision; // K = Ph/S
    for (int j = 0; j <= terms; j++) {
      double innovation = row[j] - loading * walk[j];
      row[j] = innovation;
      walk[j] += gain * innovation;
      double weighted = innovation * precision;
      for (int k = 0; k <= j; k++) {
        gram[j * SIDE + k] += weighted * row[k];
      }
    }
    walkVariance = prior * noise * precision; // P ← (1 - Kh)P
    varianceProduct *= variance;
    if (varianceProduct < 1e-150 || varianceProduct > 1e150) {
      logVariances += Math.log(varianceProduct);
      varianceProduct = 1;
    }
    steps++;
  }

  /**
   * Finds the posterior of the coefficients.
   *
   * @param scale multiplies every diffusion and noise given to {@link #step}
   * @return false if the numbers left the range of a double
   */
  public boolean solve(double scale, double[] priorMeans, double[] priorVariances) {
    int side = terms + 1;
    factor.reshape(side, side);
    double[] cells = factor.data;
    double inverse = 1 / scale;
    for (int j = 0; j < side; j++) {
      for (int k = 0; k <= j; k++) {
        cells[j * side + k] = gram[j * SIDE + k] * inverse;
        cells[k * side + j] = cells[j * side + k];
      }
    }
    // Each prior is one more observation. The corner is padded to stay positive in an exact fit.
    int corner = side * side - 1;
    double product = 1;
    for (int j = 0; j < terms; j++) {
      double precision = 1 / priorVariances[j];
      cells[j * side + j] += precision;
      cells[terms * side + j] += precision * priorMeans[j];
      cells[j * side + terms] += precision * priorMeans[j];
      cells[corner] += precision * priorMeans[j] * priorMeans[j];
      product *= priorVariances[j];
    }
    double padding = cells[corner] + 1e-100;
    cells[corner] += padding;
    if (!cholesky.decompose(factor)) {
      return false;
    }
    for (int j = 0; j < terms; j++) {
      product *= cells[j * side + j] * cells[j * side + j];
    }
    misfit = Math.max(0, cells[corner] * cells[corner] - padding);
    logDeterminant = logVariances + Math.log(varianceProduct * product);
    logDeterminant += scale == 1 ? 0 : steps * Math.log(scale);
    return Double.isFinite(misfit + logDeterminant);
  }

  public int steps() {
    return steps;
  }

  /** The squared Mahalanobis distance of the readings; near {@link #steps()} in a good fit. */
  public double misfit() {
    return misfit;
  }

  /** The log determinant of the readings' covariance. */
  public double logDeterminant() {
    return logDeterminant;
  }

  /**
   * The log likelihood, up to a constant that all paths share. It is normal up to the usual misfit
   * and has Student's tail beyond: a rough unit widens every variance, a smooth one narrows none.
   */
  public double robustLogLikelihood(double freedom) {
    double penalty =
        misfit <= steps ? misfit : steps + (freedom + steps) * Math.log(roughness(freedom));
    return -(logDeterminant + penalty) / 2;
  }

  /** How many times the expected variance the readings show; at least 1. */
  public double roughness(double freedom) {
    return Math.max(1, (freedom + misfit) / (freedom + steps));
  }

  /**
   * Whitens the weights of a combination Σ dⱼβⱼ in place, in an array of {@code MAX_TERMS + 1}, and
   * returns its posterior mean. The covariance of two combinations is then their {@link #dot}.
   */
  public double project(double[] weights) {
    int side = terms + 1;
    weights[terms] = 0;
    TriangularSolver_DDRM.solveL(factor.data, weights, side);
    double mean = 0;
    for (int j = 0; j < terms; j++) {
      mean += weights[j] * factor.data[terms * side + j];
    }
    return mean;
  }

  public double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < terms; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }

  /** Projects the present level, given the present terms, for a loading of 1. */
  public double projectLevel(double[] presentTerms) {
    for (int j = 0; j < terms; j++) {
      presentTerms[j] -= walk[j];
    }
    return walk[terms] + project(presentTerms);
  }

  /** The variance of W for known coefficients and a scale of 1. */
  public double walkVariance() {
    return walkVariance;
  }

  /** Projects one coefficient into the array and returns its posterior mean. */
  public double projectCoefficient(int term, double[] into) {
    Arrays.fill(into, 0);
    into[term] = 1;
    return project(into);
  }

  public double coefficient(int term) {
    return projectCoefficient(term, scratch);
  }

  public double coefficientVariance(int term) {
    projectCoefficient(term, scratch);
    return dot(scratch, scratch);
  }
}
