package org.hoursleft.prognosis.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

class PathFilterTest {
  /** The expected values come from the readings' full covariance matrix, by commons-math3. */
  @Property(seed = "3", tries = 100)
  void equalsTheDenseGaussian(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int terms,
      @ForAll @IntRange(min = 1, max = 12) int steps) {
    Random random = new Random(seed);
    double scale = 0.1 + random.nextDouble();
    double[] means = random.doubles(terms).toArray();
    double[] variances = random.doubles(terms, 0.1, 2).toArray();
    double[] loadings = random.doubles(steps, 0.5, 2).toArray();
    double[] readings = random.doubles(steps, -2, 2).toArray();
    RealMatrix design = MatrixUtils.createRealMatrix(steps, terms);
    RealMatrix covariance = MatrixUtils.createRealMatrix(steps, steps);
    PathFilter filter = new PathFilter();
    filter.begin(terms);
    double clock = 0;
    for (int i = 0; i < steps; i++) {
      design.setRow(i, random.doubles(terms, -1, 1).toArray());
      for (int j = 0; j < terms; j++) {
        filter.setTerm(j, design.getEntry(i, j));
      }
      double diffusion = random.nextDouble();
      double noise = 0.01 + random.nextDouble();
      filter.step(readings[i], diffusion, loadings[i], noise);
      clock += diffusion;
      for (int later = i; later < steps; later++) {
        covariance.setEntry(i, later, scale * clock * loadings[i] * loadings[later]);
        covariance.setEntry(later, i, covariance.getEntry(i, later));
      }
      covariance.addToEntry(i, i, scale * noise);
    }
    RealMatrix shared = design.multiply(MatrixUtils.createRealDiagonalMatrix(variances));
    LUDecomposition dense =
        new LUDecomposition(covariance.add(shared.multiply(design.transpose())));
    RealVector off =
        new ArrayRealVector(readings).subtract(new ArrayRealVector(design.operate(means)));
    RealVector first = shared.getColumnVector(0);

    assertTrue(filter.solve(scale, means, variances));
    assertEquals(Math.log(dense.getDeterminant()), filter.logDeterminant(), 1e-8);
    assertEquals(off.dotProduct(dense.getSolver().solve(off)), filter.misfit(), 1e-8);
    assertEquals(
        means[0] + first.dotProduct(dense.getSolver().solve(off)), filter.coefficient(0), 1e-8);
    assertEquals(
        variances[0] - first.dotProduct(dense.getSolver().solve(first)),
        filter.coefficientVariance(0),
        1e-8);
  }
}
