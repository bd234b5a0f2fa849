package org.hoursleft.analysis.training;

import java.util.Arrays;
import org.hoursleft.prognosis.filter.PathFilter;

/**
 * Fits a fleet's priors by marginal likelihood: the mean and variance of each term's coefficient,
 * the diffusion and the noise. For a given ratio of the last two it iterates MacKay's fixed point;
 * the ratio is found by search.
 */
final class RandomEffects {
  private static final double[] LOG_RATIOS = {-5, -2, 0.5, 3, 5.5, 8, 11};
  private static final int ITERATIONS = 8;
  private static final double LEAST_NOISE = 1e-8;

  /** The weight of each hint, in units. It keeps a small fleet from showing no spread at all. */
  private static final double HINT_UNITS = 0.5;

  /** Runs one unit's readings through a filter, with a noise variance of 1. */
  interface Units {
    void run(int unit, PathFilter filter, double diffusion);
  }

  private final PathFilter[] filters;
  private final Units units;
  private final double[] hints;
  private final boolean freeMeans;
  final double[] means;
  final double[] variances;
  double noise = 1e-3;
  double diffusion = 1e-3;
  double logLikelihood;

  /** The means stay as they are unless they are free. The hints are plausible variances. */
  RandomEffects(int count, Units units, double[] means, double[] hints, boolean freeMeans) {
    this.filters = new PathFilter[count];
    Arrays.setAll(filters, unit -> new PathFilter());
    this.units = units;
    this.means = means;
    this.hints = hints;
    this.freeMeans = freeMeans;
    this.variances = Arrays.stream(hints).map(hint -> hint + 0.01).toArray();
  }

  RandomEffects fit() {
    double best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (double logRatio : LOG_RATIOS) {
      if (fitAt(Math.exp(logRatio)) > highest + 1e-6) {
        best = logRatio;
        highest = logLikelihood;
      }
    }
    for (double step = 1.25; step > 0.5; step /= 2) {
      double centre = best;
      for (double logRatio : new double[] {centre + step, centre - step}) {
        if (fitAt(Math.exp(logRatio)) > highest + 1e-6) {
          best = logRatio;
          highest = logLikelihood;
        }
      }
    }
    fitAt(Math.exp(best));
    return this;
  }

  /** Returns the log likelihood at this ratio of diffusion to noise. */
  double fitAt(double ratio) {
    for (int unit = 0; unit < filters.length; unit++) {
      units.run(unit, filters[unit], ratio);
    }
    noise = Math.max(LEAST_NOISE, (noise + diffusion / 20) / (1 + ratio / 20));
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      iterate();
    }
    diffusion = ratio * noise;
    return logLikelihood;
  }

  private void iterate() {
    int terms = means.length;
    double[] sums = new double[terms];
    double[] squares = new double[terms];
    double[] learned = new double[terms];
    double[] weights = new double[PathFilter.MAX_TERMS + 1];
    double misfit = 0;
    double freedom = 0;
    logLikelihood = 0;
    for (PathFilter filter : filters) {
      if (!filter.solve(noise, means, variances)) {
        logLikelihood = Double.NEGATIVE_INFINITY;
        continue;
      }
      logLikelihood -= (filter.logDeterminant() + filter.misfit()) / 2;
      misfit += filter.misfit();
      freedom += filter.steps();
      for (int j = 0; j < terms; j++) {
        double off = filter.projectCoefficient(j, weights) - means[j];
        double share = Math.max(0, 1 - filter.dot(weights, weights) / variances[j]);
        sums[j] += off;
        squares[j] += off * off;
        learned[j] += share;
        misfit -= off * off / variances[j];
        freedom -= share;
      }
    }
    noise = Math.max(LEAST_NOISE, noise * Math.max(misfit, 1e-3) / Math.max(freedom, 1e-3));
    for (int j = 0; j < terms; j++) {
      double usedUp = freeMeans ? 1 - 1.0 / filters.length : 1;
      variances[j] = (squares[j] + HINT_UNITS * hints[j]) / (usedUp * learned[j] + HINT_UNITS);
      if (freeMeans) {
        means[j] += 0.8 * sums[j] / Math.max(learned[j], 0.1);
      }
    }
  }
}
