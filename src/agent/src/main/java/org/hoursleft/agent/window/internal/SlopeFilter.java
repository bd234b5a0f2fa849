package org.hoursleft.agent.window.internal;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.hoursleft.prognosis.StateVisitor;

/**
 * A Kalman filter for ln y = level + Σ weight·term. The level may wander far faster than the
 * weights, and may jump, so wear and damage go into the level and teach no slope.
 */
final class SlopeFilter {
  /** For each root of an hour. Real engines wander by about 1 % from day to day. */
  private static final double LEVEL_WANDER = 0.002;

  /** For each root of an hour: as a part wears, a slope may change by 0.007 in 5,000 hours. */
  private static final double SLOPE_WANDER = 0.0001;

  /** The scatter of readings about the curve is learned; real engines show 2 to 3 %. */
  private static final double FIRST_NOISE = 0.03;

  /** No curve of straight segments is truer than this. */
  private static final double LEAST_NOISE = 0.005;

  private static final double NOISE_OVER_READINGS = 50;

  /** A reading this many deviations from what was expected teaches nothing. */
  private static final double SURPRISE = 4;

  /** So many surprises in a row, all to one side, are a new level. */
  private static final int SURPRISES_FOR_STEP = 3;

  /** A variance of the logarithm that leaves the level free. */
  private static final double UNKNOWN_LEVEL = 100;

  private final int level;
  private final int slopeTerms;
  private final DMatrixRMaj state;
  private final DMatrixRMaj covariance;
  private final DMatrixRMaj row;
  private final DMatrixRMaj gain;
  private double noiseVariance = FIRST_NOISE * FIRST_NOISE;
  private double lastHours = Double.NaN;
  private int surprises;

  SlopeFilter(Segments segments) {
    level = segments.terms();
    slopeTerms = segments.slopeTerms();
    state = new DMatrixRMaj(level + 1, 1);
    covariance = new DMatrixRMaj(level + 1, level + 1);
    row = new DMatrixRMaj(level + 1, 1);
    gain = new DMatrixRMaj(level + 1, 1);
    for (int a = 0; a < level; a++) {
      for (int b = 0; b < level; b++) {
        covariance.set(a, b, segments.priorCovariance(a, b));
      }
    }
    freeLevel();
  }

  /** Σ weight·term. */
  double effectOf(double[] terms) {
    double sum = 0;
    for (int i = 0; i < level; i++) {
      sum += state.data[i] * terms[i];
    }
    return sum;
  }

  /** The logarithm of the reading where all terms are 0. */
  double logLevel() {
    return state.data[level];
  }

  /** The next reading sets the level anew. */
  void freeLevel() {
    covariance.add(level, level, UNKNOWN_LEVEL);
  }

  void update(double logReading, double[] terms, double hours) {
    wander(hours);
    System.arraycopy(terms, 0, row.data, 0, level);
    row.data[level] = 1;
    // e = ln y - hᵀx, with the variance s = hᵀPh + r
    double error = logReading - CommonOps_DDRM.dot(row, state);
    double variance = errorVariance();
    double squaredDeviations = error * error / variance;
    double ratio = Math.min(squaredDeviations, SURPRISE * SURPRISE);
    noiseVariance *= 1 + (ratio - 1) / NOISE_OVER_READINGS;
    noiseVariance = Math.max(noiseVariance, LEAST_NOISE * LEAST_NOISE);
    if (squaredDeviations > SURPRISE * SURPRISE) {
      int side = error > 0 ? 1 : -1;
      surprises = surprises * side > 0 ? surprises + side : side;
      if (Math.abs(surprises) < SURPRISES_FOR_STEP) {
        return;
      }
      freeLevel();
      variance = errorVariance();
    }
    surprises = 0;
    // With g = Ph/√s: x += g·e/√s and P -= ggᵀ, which keeps P exactly symmetric.
    CommonOps_DDRM.scale(1 / Math.sqrt(variance), gain);
    CommonOps_DDRM.addEquals(state, error / Math.sqrt(variance), gain);
    VectorVectorMult_DDRM.rank1Update(-1, covariance, gain, gain);
  }

  /** Leaves Ph in the gain. */
  private double errorVariance() {
    CommonOps_DDRM.mult(covariance, row, gain);
    return CommonOps_DDRM.dot(row, gain) + noiseVariance;
  }

  private void wander(double hours) {
    double passed = hours > lastHours ? hours - lastHours : 0;
    lastHours = hours;
    covariance.add(level, level, LEVEL_WANDER * LEVEL_WANDER * passed);
    for (int i = 0; i < slopeTerms; i++) {
      covariance.add(i, i, SLOPE_WANDER * SLOPE_WANDER * passed);
    }
  }

  void visitState(StateVisitor visitor) {
    visitor.visitAll(state.data);
    for (int a = 0; a <= level; a++) {
      for (int b = 0; b <= a; b++) {
        covariance.set(a, b, visitor.visit(covariance.get(a, b)));
        covariance.set(b, a, covariance.get(a, b));
      }
    }
    noiseVariance = visitor.visit(noiseVariance);
    lastHours = visitor.visit(lastHours);
    surprises = visitor.visitInt(surprises);
  }
}
