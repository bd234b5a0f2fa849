package org.hoursleft.agent.window.internal;

import org.hoursleft.agent.state.Stateful;
import org.hoursleft.prognosis.StateVisitor;

/**
 * How one wear signal follows one set of condition signals. Corrections are logarithms of factors.
 *
 * <p>The curve is pinned at the mean duty of its first hours in use: there its correction never
 * changes. What it learns later only turns it about that point, so learning moves no level.
 */
public final class Curve implements Stateful {
  /** No curve is used before the machine has worked for this long. */
  public static final double LEARNING_HOURS = FirstHours.ENOUGH_HOURS;

  /**
   * Samples are learned from as means over just under 3 minutes, a step of a J1939 hour meter. That
   * evens out a sensor's lag and the flicker of a coarse one, which would flatten a slope.
   */
  private static final double STINT_HOURS = 0.045;

  /** A lone sample whose logarithm is this far from those before it is a spike. */
  private static final double SPIKE = 0.25;

  /** A signal under a quarter of its lowest first level has collapsed, and teaches nothing. */
  private static final double LOG_COLLAPSED = Math.log(0.25);

  /** About as long as the observations that a part's baseline is taken from. */
  private static final double PINNED_AFTER_HOURS = 20;

  /** No working condition changes a reading a hundredfold. */
  private static final double LARGEST_CORRECTION = Math.log(100);

  /** Over this distance a real curve is close to straight. */
  private static final double NEAR_SEGMENTS = 2;

  private final double[] references;
  private final Segments segments;
  private final SlopeFilter filter;
  private final FirstHours firstHours;
  private final double[] terms;
  private final double[] stintTerms;
  private final double[] stintConditions;
  private final double[] pinTerms;
  private final double[] reachedTerms;
  private double stintLog;
  private double stintSamples;
  private double stintHours;
  private double lastResidual = Double.NaN;
  private double lastGoodResidual = Double.NaN;
  private double lowestFirstLog = Double.NaN;
  private double pinCorrection = Double.NaN;
  private double pinHours;

  /** The references are the values of the conditions to which readings should be referred. */
  public Curve(double[] references) {
    this.references = references;
    segments = new Segments(references);
    filter = new SlopeFilter(segments);
    firstHours = new FirstHours(references.length);
    terms = new double[segments.terms()];
    stintTerms = new double[terms.length];
    reachedTerms = new double[terms.length];
    pinTerms = new double[terms.length];
    stintConditions = new double[references.length];
  }

  public boolean isLearned() {
    return firstHours.areEnough();
  }

  public boolean isPinned() {
    return !Double.isNaN(pinCorrection);
  }

  /**
   * Takes a sample, which the other methods then speak of. Only a reading above 0 can teach.
   *
   * @param sampleHours the working time that one sample stands for
   */
  public void see(double reading, double[] conditions, double sampleHours, double nowHours) {
    segments.spell(conditions, terms);
    if (!(reading > 0 && sampleHours > 0)) {
      return;
    }
    double log = Math.log(reading);
    double residual = log - filter.effectOf(terms);
    // The very first sample agrees with none, so it waits like a spike.
    boolean spike =
        !(Math.abs(residual - lastGoodResidual) <= SPIKE
            || Math.abs(residual - lastResidual) <= SPIKE);
    lastResidual = residual;
    if (spike || (isLearned() && log < lowestFirstLog + LOG_COLLAPSED)) {
      return;
    }
    lastGoodResidual = residual;
    if (!isPinned()) {
      movePin(sampleHours);
    }
    stintSamples++;
    stintHours += sampleHours;
    stintLog += (log - stintLog) / stintSamples;
    approach(stintTerms, terms, 1 / stintSamples);
    approach(stintConditions, conditions, 1 / stintSamples);
    if (stintHours >= STINT_HOURS) {
      filter.update(stintLog, stintTerms, nowHours);
      lowestFirstLog = isLearned() || lowestFirstLog < stintLog ? lowestFirstLog : stintLog;
      firstHours.add(stintConditions, stintHours, nowHours);
      stintSamples = 0;
      stintHours = 0;
    }
  }

  /** The corrected reading, by all that has taught the curve so far; NaN until it is pinned. */
  public double level() {
    return Math.exp(filter.logLevel() + filter.effectOf(pinTerms) + pinCorrection);
  }

  /** NaN until the curve is pinned. */
  public double correction() {
    double correction = pinCorrection - filter.effectOf(terms) + filter.effectOf(pinTerms);
    return Segments.clamp(correction, -LARGEST_CORRECTION, LARGEST_CORRECTION);
  }

  /**
   * Pins it so that readings are referred to the references or, where the machine has not worked at
   * those, to the nearest conditions at which it has. Writes which those are.
   */
  public void pinAtReferences(double[] reached) {
    for (int k = 0; k < references.length; k++) {
      reached[k] = firstHours.nearestReached(k, references[k]);
    }
    segments.spell(reached, reachedTerms);
    pinAtMeanDuty(filter.effectOf(reachedTerms) - filter.effectOf(pinTerms));
  }

  /** Pins it so that the duty which it has learned from gets this correction. */
  public void pinAtMeanDuty(double correction) {
    pinCorrection = correction;
  }

  /** For the curve in use: counts the sample into the duty at which it is pinned, at first. */
  public void settle(double sampleHours) {
    if (pinHours < PINNED_AFTER_HOURS) {
      agreeWith(correction(), sampleHours);
    }
  }

  /**
   * For a curve that stands by: the sample got this correction by other means. It will give the
   * same on average when it takes over. Levels play no part in that, so it can hide no damage.
   */
  public void agreeWith(double correction, double sampleHours) {
    if (!(sampleHours > 0 && Double.isFinite(correction))) {
      return;
    }
    if (!isPinned()) {
      pinCorrection = correction;
      pinHours = 0;
    }
    pinCorrection += movePin(sampleHours) * (correction - pinCorrection);
  }

  /** From 1 at the references, falling fast with the distance from them, and never 0. */
  public static double nearness(double[] conditions, double[] references) {
    double spread = 1;
    for (int k = 0; k < references.length; k++) {
      spread += Math.pow(Segments.placeOf(conditions[k], references[k]) / NEAR_SEGMENTS, 2);
    }
    return 1 / (spread * spread * spread);
  }

  /** The part is new, so its level is too. */
  public void forgetLevel() {
    filter.freeLevel();
    stintSamples = 0;
    stintHours = 0;
  }

  /** Returns the weight that the sample got. */
  private double movePin(double sampleHours) {
    pinHours = Math.min(pinHours + sampleHours, PINNED_AFTER_HOURS);
    double weight = Math.min(1, sampleHours / pinHours);
    approach(pinTerms, terms, weight);
    return weight;
  }

  private static void approach(double[] means, double[] values, double weight) {
    for (int i = 0; i < means.length; i++) {
      means[i] += weight * (values[i] - means[i]);
    }
  }

  @Override
  public void visitState(StateVisitor visitor) {
    filter.visitState(visitor);
    firstHours.visitState(visitor);
    visitor.visitAll(stintTerms);
    visitor.visitAll(stintConditions);
    visitor.visitAll(pinTerms);
    stintLog = visitor.visit(stintLog);
    stintSamples = visitor.visit(stintSamples);
    stintHours = visitor.visit(stintHours);
    lastResidual = visitor.visit(lastResidual);
    lastGoodResidual = visitor.visit(lastGoodResidual);
    lowestFirstLog = visitor.visit(lowestFirstLog);
    pinCorrection = visitor.visit(pinCorrection);
    pinHours = visitor.visit(pinHours);
  }
}
