package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.PathFilter;

/**
 * One fitted hypothesis of where the level goes from now: level + rate·ΔΛ + boost·Δramp, with a
 * normal error. The ramp, if there is one, rises from 0 at the onset to 1 now.
 */
final class Course {
  private final double[] levelWeights = new double[PathFilter.MAX_TERMS + 1];
  private final double[] rateWeights = new double[PathFilter.MAX_TERMS + 1];
  private final double[] boostWeights = new double[PathFilter.MAX_TERMS + 1];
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

  /** The results of {@link #lookAhead}. */
  double mean;

  double estimateVariance;
  double processVariance;

  /**
   * Takes the posterior from a solved filter whose terms are 1, Λ - shapeOrigin and, unless the
   * onset is NaN, the ramp. Every variance is multiplied by the scale.
   */
  void take(PathFilter filter, double shapeOrigin, double diffusion, double scale) {
    levelWeights[0] = 1;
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
