package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.PathFilter;
import org.hoursleft.prognosis.numerics.Normal;

/**
 * One fitted hypothesis of where the level goes from now: level + rate·ΔΛ + boost·Δramp, with a
 * normal error. The ramp, if there is one, rises from 0 at the onset to 1 now.
 */
final class Course {
  /** Scratch space for {@link #take}, which many courses can share. */
  static final class Weights {
    private final double[] level = new double[PathFilter.MAX_TERMS + 1];
    private final double[] rate = new double[PathFilter.MAX_TERMS + 1];
    private final double[] boost = new double[PathFilter.MAX_TERMS + 1];
  }

  private final Weights weights;
  private Shape shape = Shape.LINEAR;
  private double now;
  private double shapeNow;
  private double onset;
  private boolean curvedRamp;
  private double level;
  private double rate;
  private double boost;
  private double levelVariance;
  private double rateVariance;
  private double boostVariance;
  private double levelRate;
  private double levelBoost;
  private double rateBoost;
  private double diffusion;

  /** The log weight until {@link Courses#normalise()}, then the weight. */
  double weight;

  /** The log of the chance that the limit is still ahead, where that is in real doubt; else 0. */
  double logAlive;

  /** The results of {@link #lookAhead}. */
  double mean;

  double estimateVariance;
  double processVariance;

  Course(Weights weights) {
    this.weights = weights;
  }

  /**
   * Takes the posterior from a solved filter whose terms are 1, Λ - shapeOrigin and, unless the
   * onset is NaN, the ramp. Every variance is multiplied by the scale. Without its start, the level
   * is the wear gained since time 0.
   */
  void take(
      PathFilter filter, boolean withStart, double shapeOrigin, double diffusion, double scale) {
    double[] levelWeights = weights.level;
    double[] rateWeights = weights.rate;
    double[] boostWeights = weights.boost;
    levelWeights[0] = withStart ? 1 : 0;
    levelWeights[1] = shapeNow - shapeOrigin;
    levelWeights[2] = 1;
    level = filter.projectLevel(levelWeights);
    rate = filter.projectCoefficient(1, rateWeights);
    levelVariance = scale * (filter.dot(levelWeights, levelWeights) + filter.walkVariance());
    rateVariance = scale * filter.dot(rateWeights, rateWeights);
    levelRate = scale * filter.dot(levelWeights, rateWeights);
    this.diffusion = scale * diffusion;
    if (hasRamp()) {
      boost = filter.projectCoefficient(2, boostWeights);
      boostVariance = scale * filter.dot(boostWeights, boostWeights);
      levelBoost = scale * filter.dot(levelWeights, boostWeights);
      rateBoost = scale * filter.dot(rateWeights, boostWeights);
    }
  }

  void begin(Shape shape, double now, double onset, boolean curvedRamp) {
    this.shape = shape;
    this.now = now;
    this.shapeNow = shape.at(now);
    this.onset = onset;
    this.curvedRamp = curvedRamp;
    logAlive = 0;
  }

  void raiseLevel(double rise) {
    level += rise;
  }

  static double ramp(double time, double onset, double now, boolean curved) {
    double share = Math.max(0, time - onset) / (now - onset);
    return curved ? share * share : share;
  }

  void lookAhead(double ahead) {
    double growth = ahead == 0 ? 0 : shape.at(now + ahead) - shapeNow;
    mean = level + rate * growth;
    estimateVariance = levelVariance + growth * (2 * levelRate + growth * rateVariance);
    processVariance = diffusion * growth;
    if (hasRamp()) {
      double ramp = ramp(now + ahead, onset, now, curvedRamp) - 1;
      mean += boost * ramp;
      estimateVariance += ramp * (2 * (levelBoost + growth * rateBoost) + ramp * boostVariance);
    }
    estimateVariance = Math.max(estimateVariance, 1e-18);
  }

  /** The chance that the level, this far ahead, is over a limit that has this variance about 1. */
  double chanceOver(double ahead, double limitVariance) {
    lookAhead(ahead);
    return Normal.cdf((mean - 1) / Math.sqrt(estimateVariance + processVariance + limitVariance));
  }

  boolean hasRamp() {
    return !Double.isNaN(onset);
  }

  boolean isSteady() {
    return shape.parameter() == 1 && !shape.isExponential() && !hasRamp();
  }

  double onset() {
    return onset;
  }

  /**
   * Whether the slope is now positive and at least this many times what it was before the onset.
   */
  boolean hasSpedUp(double factor) {
    return hasRamp() && boost > 0 && rate + boost * rampSlope() > Math.max(0, factor * rate);
  }

  /** The present slope over its standard deviation. */
  double slopeScore() {
    if (!hasRamp()) {
      return rate / Math.sqrt(rateVariance);
    }
    double ramp = rampSlope();
    double variance = rateVariance + ramp * (2 * rateBoost + ramp * boostVariance);
    return (rate + boost * ramp) / Math.sqrt(Math.max(variance, 1e-300));
  }

  private double rampSlope() {
    return (curvedRamp ? 2 : 1) / (now - onset);
  }
}
