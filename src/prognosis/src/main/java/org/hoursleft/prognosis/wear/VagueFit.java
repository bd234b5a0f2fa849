package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.PathFilter;
import org.hoursleft.prognosis.filter.Track;

/**
 * Fits one hypothesis to a track with vague priors, and learns noise and diffusion from the track
 * itself. Call {@link #begin}, then add as many hypotheses as are wanted.
 */
final class VagueFit {
  /**
   * Each hypothesis is tried at this many ratios of diffusion to noise, and gives a course each.
   */
  static final int RATIOS = 4;

  /** A variance so large that the prior says nothing. */
  private static final double VAGUE = 1e14;

  /** Run-in is usually over within this share of the age, and says nothing of later wear. */
  private static final double RUN_IN_SHARE = 0.12;

  /** Run-in is left out only while this many points remain, enough for a kink and its margins. */
  private static final int POINTS_AFTER_RUN_IN = 12;

  /** The diffusion over the whole track, in a point's noise: hidden by it, and plain to see. */
  private static final double HIDDEN_DIFFUSION = 0.5;

  private static final double PLAIN_DIFFUSION = 15;

  /**
   * At the highest ratio, the diffusion from one reading to the next is this many times its noise.
   */
  private static final double RULING_DIFFUSION = 20;

  /** No reading is taken to be more exact than a thousandth of the track's range. */
  private static final double LEAST_VARIANCE_SHARE = 1e-6;

  private final PathFilter filter = new PathFilter();
  private final double[] times = new double[Referred.POINTS];
  private final double[] ratios = new double[RATIOS];
  private final double[] means = new double[3];
  private final double[] variances = {VAGUE, VAGUE, VAGUE};
  private final Track track;
  private int first;
  private double range;

  VagueFit(Track track) {
    this.track = track;
  }

  /** Looks at the track as it now is, and returns its first point after run-in. */
  int begin() {
    first = 0;
    while (track.size() - first > POINTS_AFTER_RUN_IN
        && track.age(first) < RUN_IN_SHARE * track.lastAge()) {
      first++;
    }
    double readings = 0;
    double lowest = track.level(first);
    double highest = lowest;
    for (int i = first; i < track.size(); i++) {
      readings += 1 / track.noiseShare(i);
      lowest = Math.min(lowest, track.level(i));
      highest = Math.max(highest, track.level(i));
    }
    range = Math.max(highest - lowest, 1e-6);
    double pointNoise = (track.size() - first) / readings;
    ratios[0] = HIDDEN_DIFFUSION * pointNoise;
    ratios[1] = PLAIN_DIFFUSION * pointNoise;
    ratios[3] = RULING_DIFFUSION * readings;
    ratios[2] = Math.sqrt(ratios[1] * ratios[3]);
    return first;
  }

  /** How many points are fitted. */
  int points() {
    return track.size() - first;
  }

  void addShape(Shape shape, double weight, Courses into) {
    add(shape, Double.NaN, false, 0, 0, weight, into);
  }

  /** Steady wear, and from this time on a straight or curved ramp besides. */
  void addKink(double time, boolean curved, double weight, Courses into) {
    add(Shape.LINEAR, time, curved, 0, 0, weight, into);
  }

  /** Steady wear whose level is free to jump at this many points in a row. */
  void addStep(int firstPoint, int points, double weight, Courses into) {
    add(Shape.LINEAR, Double.NaN, false, firstPoint, points, weight, into);
  }

  private void add(
      Shape shape,
      double kink,
      boolean curved,
      int stepAt,
      int steps,
      double weight,
      Courses into) {
    double now = track.lastAge();
    double origin = shape.at(track.age(first));
    for (int i = first; i < track.size(); i++) {
      times[i] = shape.at(track.age(i)) - origin;
    }
    double span = times[track.size() - 1];
    int terms = Double.isNaN(kink) ? 2 : 3;
    // Each coefficient's prior is as wide as the range of the readings.
    double logPrior =
        Math.log(weight * span) + (terms + steps) * (Math.log(VAGUE) / 2 - Math.log(range));
    for (double ratio : ratios) {
      filter.begin(terms);
      for (int i = first; i < track.size(); i++) {
        filter.setTerm(0, 1);
        filter.setTerm(1, times[i]);
        if (terms == 3) {
          filter.setTerm(2, Course.ramp(track.age(i), kink, now, curved));
        }
        double diffusion = i == first ? 0 : ratio * (times[i] - times[i - 1]) / span;
        diffusion += i >= stepAt && i < stepAt + steps ? VAGUE : 0;
        filter.step(track.level(i) - track.level(first), diffusion, 1, track.noiseShare(i));
      }
      if (filter.solve(1, means, variances)) {
        int freedom = filter.steps() - terms - steps;
        double least = LEAST_VARIANCE_SHARE * range * range / (1 + ratio);
        double scale = Math.max(filter.misfit() / freedom, least);
        Course course = into.add();
        course.begin(shape, now, kink, curved);
        // Student's t is stood in for by a wider normal.
        course.take(filter, true, origin, ratio / span, scale * (1 + 2.0 / freedom));
        course.raiseLevel(track.level(first));
        course.weight = logPrior - (filter.logDeterminant() + freedom * (Math.log(scale) + 1)) / 2;
      }
    }
  }
}
