package org.hoursleft.analysis.dynamics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.hoursleft.analysis.life.Confidence;
import org.hoursleft.analysis.life.Estimate;

/**
 * Finds the knee of hours against wear, where steady wear turns into accelerated wear. It is the
 * corner of the best broken line, if the hours gained for each unit of wear fall there by at least
 * half, and resampling confirms the fall.
 */
final class WearLimit {
  /** A level that fewer parts have reached, or have yet to reach, says nothing of a knee. */
  private static final int MIN_PARTS = 3;

  private static final double SLOPE_KEPT = 0.5;
  private static final double CONFIRMED = 0.95;

  private record Corner(double wear, double slopeBefore, double slopeAfter, double misfit) {
    boolean keepsUnder(double share) {
      return slopeBefore > 0 && slopeAfter < share * slopeBefore;
    }
  }

  private static final Corner NONE = new Corner(Double.NaN, 0, 0, Double.POSITIVE_INFINITY);

  private final List<Level> levels;
  private final int[] informative;

  WearLimit(List<Level> levels, double parts) {
    this.levels = levels;
    informative =
        IntStream.range(0, levels.size())
            .filter(i -> levels.get(i).reached() >= MIN_PARTS)
            .filter(i -> parts - levels.get(i).reached() >= MIN_PARTS)
            .filter(i -> Double.isFinite(levels.get(i).gammaHours().value()))
            .toArray();
  }

  /** The knee with its bounds or, with no knee, only a lower bound. */
  Estimate find(Curves fit, Bootstrap bootstrap, Confidence confidence) {
    Corner corner = bestCorner(fit);
    if (corner.keepsUnder(SLOPE_KEPT)) {
      double[] knees =
          bootstrap.repeats().stream()
              .map(this::bestCorner)
              .filter(again -> again.keepsUnder((1 + SLOPE_KEPT) / 2))
              .mapToDouble(Corner::wear)
              .sorted()
              .toArray();
      if (knees.length >= CONFIRMED * bootstrap.repeats().size()) {
        int beyond = (int) (confidence.tail() * knees.length);
        return new Estimate(
            corner.wear,
            Math.min(corner.wear, knees[beyond]),
            Math.max(corner.wear, knees[knees.length - 1 - beyond]));
      }
    }
    return new Estimate(Double.NaN, endOfRise(), Double.NaN);
  }

  /** The level after which the lower bound of the hours no longer rises. */
  private double endOfRise() {
    double wear = Double.NaN;
    double highest = 0;
    for (int i : informative) {
      double lower = levels.get(i).gammaHours().lower();
      if (lower > highest) {
        highest = lower;
        wear = levels.get(i).wear();
      } else if (highest > 0) {
        break;
      }
    }
    return wear;
  }

  private Corner bestCorner(Curves fit) {
    int[] usable =
        Arrays.stream(informative)
            .filter(i -> fit.gammaHours[i] > 0 && Double.isFinite(fit.gammaHours[i]))
            .toArray();
    double[] wear = Arrays.stream(usable).mapToDouble(i -> levels.get(i).wear()).toArray();
    double[] hours = Arrays.stream(usable).mapToDouble(i -> fit.gammaHours[i]).toArray();
    Corner best = NONE;
    // Three levels lie on each arm, and the corner may be between two of them.
    for (int quarter = 8; quarter <= 4 * (wear.length - 3); quarter++) {
      int below = quarter / 4;
      double at = wear[below] + (wear[below + 1] - wear[below]) * (quarter % 4) / 4;
      Corner corner = cornerAt(at, wear, hours);
      best = corner.misfit < best.misfit ? corner : best;
    }
    return best;
  }

  private static Corner cornerAt(double at, double[] wear, double[] hours) {
    double[][] arms = new double[wear.length][];
    Arrays.setAll(arms, i -> new double[] {Math.min(0, wear[i] - at), Math.max(0, wear[i] - at)});
    OLSMultipleLinearRegression line = new OLSMultipleLinearRegression();
    line.newSampleData(hours, arms);
    double[] terms = line.estimateRegressionParameters();
    double misfit = 0;
    for (int i = 0; i < hours.length; i++) {
      double residual = hours[i] - terms[0] - terms[1] * arms[i][0] - terms[2] * arms[i][1];
      misfit += residual * residual;
    }
    return new Corner(at, terms[1], terms[2], misfit);
  }
}
