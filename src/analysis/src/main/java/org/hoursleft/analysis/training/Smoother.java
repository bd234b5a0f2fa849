package org.hoursleft.analysis.training;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Whittaker's smoother for curves on the knots of a life path: it penalises third differences. */
final class Smoother {
  static final int KNOTS = 65;
  private static final double[] THIRD_DIFFERENCE = {1, -3, 3, -1};
  private static final Smoother[] ALL =
      Arrays.stream(new double[] {0.01, 0.3, 10, 300, 1e4, 3e5})
          .mapToObj(Smoother::new)
          .toArray(Smoother[]::new);

  /** For curves that only adjust the mean path. */
  static final Smoother FIRM = ALL[3];

  private final DMatrixRMaj hat = CommonOps_DDRM.identity(KNOTS);

  private Smoother(double penalty) {
    for (int first = 0; first + THIRD_DIFFERENCE.length <= KNOTS; first++) {
      for (int a = 0; a < THIRD_DIFFERENCE.length; a++) {
        for (int b = 0; b < THIRD_DIFFERENCE.length; b++) {
          hat.add(first + a, first + b, penalty * THIRD_DIFFERENCE[a] * THIRD_DIFFERENCE[b]);
        }
      }
    }
    CommonOps_DDRM.invert(hat);
  }

  /** The smoother with which the mean of the other curves best predicts each curve's steps. */
  static Smoother bestFor(double[][] curves, double[] mean) {
    Smoother best = ALL[0];
    double least = Double.POSITIVE_INFINITY;
    int count = curves.length;
    for (Smoother smoother : ALL) {
      double[] smoothMean = smoother.apply(mean);
      double squares = 0;
      for (double[] curve : curves) {
        double[] own = smoother.apply(curve);
        double before = 0;
        for (int knot = 0; knot < KNOTS; knot++) {
          double off = curve[knot] - (count * smoothMean[knot] - own[knot]) / (count - 1);
          squares += knot == 0 ? 0 : (off - before) * (off - before);
          before = off;
        }
      }
      if (squares < least) {
        best = smoother;
        least = squares;
      }
    }
    return best;
  }

  double[] apply(double[] curve) {
    DMatrixRMaj result = new DMatrixRMaj(KNOTS, 1);
    CommonOps_DDRM.mult(hat, DMatrixRMaj.wrap(KNOTS, 1, curve), result);
    return result.data;
  }
}
