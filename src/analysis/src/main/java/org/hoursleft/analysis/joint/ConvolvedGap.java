package org.hoursleft.analysis.joint;

import org.apache.commons.math3.special.Gamma;
import org.hoursleft.prognosis.numerics.Bisection;

/**
 * The gap of the general model. Its density is the integral of the level's density against the
 * process's, taken on a grid that is fine in the middle and coarse in the tails; its logarithm and
 * those of both tails are then interpolated, and continued straight beyond the grid.
 */
final class ConvolvedGap implements Gap {
  private static final int HALF = 48;
  private static final int NODES = 2 * HALF + 1;

  /** Node i lies sinh((i - HALF)·STEP) standard deviations from the mean. */
  private static final double STEP = 3.5 / HALF;

  private static final int HALF_TERMS = 20;
  private static final double TERM_STEP = 0.2;

  private final double levelShape;
  private final double levelPower;
  private final double processShape;
  private final double power;
  private final double mean;
  private final double sd;
  private final double[] density = new double[NODES];
  private final double[] below = new double[NODES];
  private final double[] above = new double[NODES];

  ConvolvedGap(double levelShape, double levelPower, double processShape, double power) {
    this.levelShape = levelShape;
    this.levelPower = levelPower;
    this.processShape = processShape;
    this.power = power;
    mean =
        (Gamma.digamma(levelShape) - Math.log(levelShape)) / levelPower
            - (Gamma.digamma(processShape) - Math.log(processShape)) / power;
    sd =
        Math.sqrt(
            Gamma.trigamma(levelShape) / (levelPower * levelPower)
                + Gamma.trigamma(processShape) / (power * power));
    double norm =
        Parameters.logNorm(levelShape)
            + Parameters.logNorm(processShape)
            + Math.log(levelPower * power);
    for (int i = 0; i < NODES; i++) {
      density[i] = norm + logIntegral(gapAt(i));
    }
    accumulate();
  }

  private double gapAt(double node) {
    double grown = Math.exp((node - HALF) * STEP);
    return mean + sd * (grown - 1 / grown) / 2;
  }

  /** Over the level u, of both densities without their norms. The integrand is log-concave. */
  private double logIntegral(double gap) {
    double peak = peakOf(gap);
    double width =
        1
            / Math.sqrt(
                levelShape * levelPower * levelPower * Math.exp(levelPower * peak)
                    + processShape * power * power * Math.exp(power * (peak - gap)));
    double top = logIntegrand(peak, gap);
    double sum = 0;
    double grown = Math.exp(-HALF_TERMS * TERM_STEP);
    double growth = Math.exp(TERM_STEP);
    for (int i = -HALF_TERMS; i <= HALF_TERMS; i++, grown *= growth) {
      double u = peak + width * (grown - 1 / grown) / 2;
      sum += Math.exp(logIntegrand(u, gap) - top) * (grown + 1 / grown) / 2;
    }
    return top + Math.log(sum * width * TERM_STEP);
  }

  private double logIntegrand(double u, double gap) {
    double ofLevel = levelPower * u;
    double ofProcess = power * (u - gap);
    return levelShape * (ofLevel - Math.exp(ofLevel))
        + processShape * (ofProcess - Math.exp(ofProcess));
  }

  /** Newton's method on the log of the sum of the two pulls, which is convex; it starts above. */
  private double peakOf(double gap) {
    double level = levelShape * levelPower;
    double share = level / (level + processShape * power);
    double u = Math.min(-Math.log(share) / levelPower, gap - Math.log(1 - share) / power);
    for (int i = 0; i < 6; i++) {
      double first = share * Math.exp(levelPower * u);
      double second = (1 - share) * Math.exp(power * (u - gap));
      u -= Math.log(first + second) * (first + second) / (levelPower * first + power * second);
    }
    return u;
  }

  /** Sums the cells from each end, taking the log density as straight over eighths of a cell. */
  private void accumulate() {
    double[] cells = new double[NODES - 1];
    double left = gapAt(0);
    double atLeft = density[0];
    for (int part = 1; part <= 8 * (NODES - 1); part++) {
      double right = gapAt(part / 8.0);
      double atRight = atNode(density, part / 8.0);
      double fall = Math.max(1e-6, Math.abs(atRight - atLeft));
      double mass =
          Math.max(atLeft, atRight) + Math.log((right - left) * (1 - Math.exp(-fall)) / fall);
      cells[(part - 1) / 8] = part % 8 == 1 ? mass : logSum(cells[(part - 1) / 8], mass);
      left = right;
      atLeft = atRight;
    }
    below[0] = density[0] - Math.log(endSlope(density, 0, 1));
    above[NODES - 1] = density[NODES - 1] - Math.log(-endSlope(density, NODES - 1, NODES - 2));
    for (int i = 1; i < NODES; i++) {
      below[i] = logSum(below[i - 1], cells[i - 1]);
      above[NODES - 1 - i] = logSum(above[NODES - i], cells[NODES - 1 - i]);
    }
    double total = logSum(below[HALF], above[HALF]);
    for (int i = 0; i < NODES; i++) {
      below[i] -= total;
      above[i] -= total;
    }
  }

  private static double logSum(double a, double b) {
    return Math.max(a, b) + Math.log(1 + Math.exp(-Math.abs(a - b)));
  }

  private double endSlope(double[] logs, int end, int neighbour) {
    return (logs[end] - logs[neighbour]) / (gapAt(end) - gapAt(neighbour));
  }

  private double at(double[] logs, double gap) {
    double z = (gap - mean) / sd;
    double node = HALF + Math.signum(z) * Math.log(Math.abs(z) + Math.sqrt(z * z + 1)) / STEP;
    if (node >= 0 && node <= NODES - 1) {
      return atNode(logs, node);
    }
    int end = node < 0 ? 0 : NODES - 1;
    return logs[end] + endSlope(logs, end, node < 0 ? 1 : NODES - 2) * (gap - gapAt(end));
  }

  /** Catmull-Rom interpolation, whose slope is continuous, as the optimiser needs. */
  private static double atNode(double[] logs, double node) {
    int i = Math.min(NODES - 2, (int) node);
    double u = node - i;
    double gain = logs[i + 1] - logs[i];
    double from = i == 0 ? gain : (logs[i + 1] - logs[i - 1]) / 2;
    double to = i == NODES - 2 ? gain : (logs[i + 2] - logs[i]) / 2;
    double cubic = from + to - 2 * gain;
    return logs[i] + u * (from + u * (gain - from - cubic + u * cubic));
  }

  @Override
  public double logDensity(double gap) {
    return at(density, gap);
  }

  @Override
  public double logBelow(double gap) {
    return Math.min(0, at(below, gap));
  }

  @Override
  public double logAbove(double gap) {
    return Math.min(0, at(above, gap));
  }

  @Override
  public double quantile(double probability) {
    double target = Math.log(probability);
    return gapAt(Bisection.edge(node -> atNode(below, node) < target, 0, NODES - 1, 1e-11));
  }
}
