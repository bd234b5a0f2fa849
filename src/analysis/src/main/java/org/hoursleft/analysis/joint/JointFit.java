package org.hoursleft.analysis.joint;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.hoursleft.analysis.life.Confidence;
import org.hoursleft.analysis.life.Estimate;
import org.hoursleft.analysis.life.LifeCurve;
import org.hoursleft.prognosis.numerics.Normal;
import org.hoursleft.prognosis.usage.LifeDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The joint model fitted by maximum likelihood. Each figure has profile-likelihood bounds, which
 * are found when it is asked for. A figure that the records cannot fix is {@link Estimate#UNKNOWN},
 * or has only one bound. One thread owns an instance.
 */
public final class JointFit {
  /** A bound further than this in the logarithm, a factor of a thousand, is as good as none. */
  private static final double FURTHEST = 7;

  private static final int BLUR_POINTS = 100;

  private final double z;
  private final JointLikelihood likelihood;
  private final Reach reach;
  private final int[] free;
  private final double[] best;
  private final boolean lifeFixed;

  /** The general model frees the shape of the process and the power of the level. */
  public JointFit(Records records, boolean fatigue, boolean general, Confidence confidence) {

    JointLikelihood all = new JointLikelihood(records, fatigue);
    best = FirstGuess.of(all, general);
    reach = new Reach(all, best);
    free = reach.freePlaces();
    lifeFixed =
        reach.fixes(at -> all.logQuantile(at, 0.1)) && reach.fixes(at -> all.logQuantile(at, 0.7));
    likelihood = all;
    int known = all.process.x.length + records.count(Kind.LEVEL) + records.count(Kind.FAILURE);
    // The ratio that is exact for a linear model with this many records and parameters.
    int freedom = Math.max(1, known - free.length);
    double t = confidence.student(freedom);
    z = Math.sqrt(Math.max(1, known) * Math.log1p(t * t / freedom));
    if (!lifeFixed) {
      // They would press on parameters that stay at a guess, and so bend the others.
      likelihood.dropSurvivors();
    }
    new Climb(likelihood::at, free).from(best);
  }

  Parameters parameters() {
    return likelihood.parameters(best);
  }

  public boolean isFatigue() {
    return likelihood.fatigue;
  }

  public boolean isGeneral() {
    return best.length == Parameters.GENERAL;
  }

  /** Whether wear falls with time in the records, or strength rises. */
  public boolean runsBackwards() {
    return (likelihood.fatigue ? -1 : 1) * likelihood.process.trend <= 0;
  }

  public double logLikelihood() {
    return likelihood.at(best) + likelihood.constant;
  }

  /** How many parameters the records fix. */
  public int freeParameters() {
    return free.length;
  }

  /** False if the records cannot fix the distribution of life; survivors are then left out. */
  public boolean fixesLife() {
    return lifeFixed && !Parameters.nearWall(Parameters.EXPONENT, best[Parameters.EXPONENT]);
  }

  /** The fitted densities, to draw and to export. */
  public Densities densities() {
    return new Densities(likelihood, parameters());
  }

  /** ν: wear grows, or strength falls, as time to this power. */
  public Estimate exponent() {
    return ofPlace(Parameters.EXPONENT, at -> Math.abs(at.drift));
  }

  /** b: the greater, the less the process scatters. */
  public Estimate power() {
    Estimate power = ofPlace(Parameters.POWER, at -> at.power);
    return isGeneral() ? tiedTo(processShape(), power) : power;
  }

  /** α. */
  public Estimate levelShape() {
    return ofPlace(Parameters.LEVEL_SHAPE, at -> at.levelShape);
  }

  /** k; only in the general model. */
  public Estimate processShape() {
    return ofPlace(Parameters.PROCESS_SHAPE, at -> at.processShape);
  }

  /** b2; only in the general model. */
  public Estimate levelPower() {
    return tiedTo(levelShape(), ofPlace(Parameters.LEVEL_POWER, at -> at.levelPower));
  }

  /**
   * A power falls as its shape grows, so where the shape has no bound only a wall holds the power.
   */
  private static Estimate tiedTo(Estimate shape, Estimate power) {
    return new Estimate(
        Double.isNaN(shape.value()) ? Double.NaN : power.value(),
        Double.isNaN(shape.upper()) ? Double.NaN : power.lower(),
        Double.isNaN(shape.lower()) ? Double.NaN : power.upper());
  }

  /** c: the scale of the process at time 1. */
  public Estimate coefficient() {
    return of(
        Parameters.START,
        at -> likelihood.valueCentre + at.start - at.drift * likelihood.timeCentre,
        4 * FURTHEST);
  }

  /** λp: the rate of the gamma distribution of the level to its power. */
  public Estimate levelRate() {
    if (Double.isNaN(levelShape().upper())) {
      // It grows with α, and has no bound where α has none.
      return Estimate.UNKNOWN;
    }
    return of(
        Parameters.LEVEL,
        at -> Math.log(at.levelShape) - at.levelPower * (likelihood.valueCentre + at.level),
        4 * FURTHEST);
  }

  /** The mean limit, or the mean load. */
  public Estimate meanLevel() {
    return of(
        Parameters.LEVEL,
        at ->
            likelihood.valueCentre
                + at.level
                + Parameters.logMoment(at.levelShape, 1 / at.levelPower),
        FURTHEST);
  }

  /** The time by which this share of parts fails. */
  public Estimate life(double probability) {
    return ofLife(at -> likelihood.logQuantile(at, probability));
  }

  /** Unknown also where the tail of life is too heavy to have a mean. */
  public Estimate meanLife() {
    return ofLife(Parameters::logMeanLife);
  }

  /**
   * The life of the next part in hours: the fitted distribution, with log life blurred by the error
   * of the fit. Null unless life is bounded from both sides.
   */
  public @Nullable LifeDistribution predictiveLife(double timePerHour) {
    Estimate early = life(0.1);
    Estimate median = life(0.5);
    double width =
        Math.max(
            Math.log(early.upper() / early.lower()), Math.log(median.upper() / median.lower()));
    if (Double.isNaN(width + median.value())) {
      return null;
    }
    double[] factors = new double[BLUR_POINTS];
    Arrays.setAll(
        factors,
        i -> timePerHour * Math.exp(Normal.quantile((i + 0.5) / BLUR_POINTS) * width / (2 * z)));
    Densities fitted = densities();
    return LifeCurve.tabulate(
        hours -> Arrays.stream(factors).map(f -> fitted.failedBy(f * hours)).sum() / BLUR_POINTS,
        median.value() / timePerHour);
  }

  private Estimate ofLife(ToDoubleFunction<Parameters> centred) {
    ToDoubleFunction<Parameters> figure = at -> likelihood.timeCentre + centred.applyAsDouble(at);
    // A million times beyond the times in the file, a life is no estimate.
    return fixesLife()
        ? bounded(Parameters.LEVEL, figure, FURTHEST, FURTHEST)
            .within(1e-6 * Math.exp(likelihood.timeCentre), 1e6 * Math.exp(likelihood.timeCentre))
        : Estimate.UNKNOWN;
  }

  private Estimate ofPlace(int place, ToDoubleFunction<Parameters> figure) {
    ToDoubleFunction<Parameters> log = at -> Math.log(figure.applyAsDouble(at));
    if (!reach.fixes(log)) {
      return Estimate.UNKNOWN;
    }
    double wall = Parameters.wall(place);
    return bounded(
            place, log, Math.max(0.01, wall + best[place]), Math.max(0.01, wall - best[place]))
        .within(Math.exp(1 - wall), Math.exp(wall - 1));
  }

  private Estimate of(int place, ToDoubleFunction<Parameters> log, double furthest) {
    return reach.fixes(log) ? bounded(place, log, furthest, furthest) : Estimate.UNKNOWN;
  }

  private Estimate bounded(int place, ToDoubleFunction<Parameters> log, double down, double up) {
    double value = log.applyAsDouble(parameters());
    if (!Double.isFinite(value) || Arrays.binarySearch(free, place) < 0) {
      return Estimate.UNKNOWN;
    }
    Profile profile = new Profile(likelihood, best, free, place, log);
    double lower = profile.bound(-1, z, down);
    double upper = profile.bound(1, z, up);
    boolean open = Double.isInfinite(lower) && Double.isInfinite(upper);
    return open ? Estimate.UNKNOWN : Estimate.ofLogs(value, lower, upper);
  }
}
