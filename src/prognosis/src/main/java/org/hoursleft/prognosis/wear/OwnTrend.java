package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.PathFilter;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.numerics.Normal;

/**
 * The rate bank with vague priors: what a unit's readings say with no help from a fleet. Noise and
 * diffusion are learned from them. Beside the shapes it tries steady wear that turns at some onset,
 * and steady wear with a step.
 */
final class OwnTrend {
  private static final int LEAST_POINTS = 4;

  /** Steady wear comes first. The standard finds exponents mostly from 0.8 to 2. */
  private static final Shape[] SHAPES = {
    Shape.LINEAR,
    Shape.power(0.5),
    Shape.power(0.75),
    Shape.power(1.25),
    Shape.power(1.5),
    Shape.power(2),
    Shape.power(3),
    Shape.power(4),
    Shape.exponential(1),
    Shape.exponential(2),
    Shape.exponential(4)
  };

  private static final double[] SHAPE_WEIGHTS = {
    0.4, 0.03, 0.08, 0.14, 0.12, 0.1, 0.03, 0.01, 0.04, 0.03, 0.02
  };
  private static final double KINK_WEIGHT = 0.002;
  private static final double RECENT_SHARE = 0.25;
  private static final int RATIOS = 4;
  private static final int KINKS_AND_STEPS = 6;
  private static final double VAGUE = 1e14;
  private static final double RUN_IN_SHARE = 0.12;
  private static final double DOUBT = 0.001;
  private static final double ONSET_DOUBT = 0.01;
  private static final double SHORT_OF_ONSET = 0.03;
  private static final double SPEED_UP = 2;

  /**
   * An onset must stand without this many of the newest points, if they are this near the present.
   */
  private static final int UNCONFIRMED_POINTS = 2;

  private static final double UNCONFIRMED_SHARE = 0.03;

  private final int shapes;
  private final PathFilter filter = new PathFilter();
  private final Kink kinks = new Kink();
  private final Courses courses;
  private final double[] times;
  private final double[] ratios = new double[RATIOS];
  private final double[] means = new double[3];
  private final double[] variances = {VAGUE, VAGUE, VAGUE};
  private int first;
  private int firstStep;
  private int steps;
  private double logRange;
  private double leastVariance;
  private double onset;
  private double doubt;

  /** With a fleet model only steady wear and its turns are needed. */
  OwnTrend(int points, boolean allShapes) {
    shapes = allShapes ? SHAPES.length : 1;
    courses = new Courses((shapes + KINKS_AND_STEPS) * RATIOS);
    times = new double[points];
  }

  /** The mixture is empty if the track is too short to judge. */
  Courses fit(Track track) {
    fit(track, true, true);
    int size = track.size();
    int settled = size;
    while (size - settled < UNCONFIRMED_POINTS
        && settled > 1
        && track.age(settled - 2) > (1 - UNCONFIRMED_SHARE) * track.lastAge()) {
      settled--;
    }
    if (!Double.isNaN(onset) && settled < size) {
      track.setSize(settled);
      fit(track, true, false);
      track.setSize(size);
      fit(track, !Double.isNaN(onset), true);
    }
    return courses;
  }

  private void fit(Track track, boolean withKinks, boolean withSteps) {
    courses.clear();
    onset = Double.NaN;
    doubt = 1;
    if (track.size() < LEAST_POINTS || !(track.lastAge() > track.age(0))) {
      return;
    }
    prepare(track);
    int points = track.size() - first;
    for (int s = 0; s < shapes; s++) {
      consider(track, SHAPES[s], Double.NaN, false, SHAPE_WEIGHTS[s]);
    }
    if (points > 2 * Kink.MARGIN) {
      kinks.fitLine(track, first);
      if (withSteps) {
        considerSteps(track);
      }
      if (withKinks) {
        considerKinks(track, false);
        considerKinks(track, true);
        findOnset(track.lastAge());
      }
    }
    courses.normalise();
    doubt = 0;
    for (int i = 0; i < courses.size(); i++) {
      Course course = courses.get(i);
      doubt +=
          course.weight * studentTail(course.slopeScore(), points - (course.hasRamp() ? 3 : 2));
    }
  }

  /** Whether the level is, beyond doubt, moving towards the limit. */
  boolean isReal() {
    return courses.size() > 0 && doubt < DOUBT;
  }

  /** The time at which steady wear turned into faster wear, or NaN. */
  double onset() {
    return isReal() ? onset : Double.NaN;
  }

  /**
   * Leaves out run-in where there are points to spare, and sets the ratios of diffusion to noise.
   */
  private void prepare(Track track) {
    first = 0;
    while (track.size() - first > 12 && track.age(first) < RUN_IN_SHARE * track.lastAge()) {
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
    double range = Math.max(highest - lowest, 1e-6);
    logRange = Math.log(range);
    leastVariance = 1e-6 * range * range;
    double pointNoise = (track.size() - first) / readings;
    ratios[0] = pointNoise / 2;
    ratios[1] = 15 * pointNoise;
    ratios[3] = 20 * readings;
    ratios[2] = Math.sqrt(ratios[1] * ratios[3]);
  }

  /** The best kink and a somewhat earlier one, since the exact age is never sure. */
  private void considerKinks(Track track, boolean curved) {
    double kink = kinks.find(track, curved);
    double earlier = kink - Math.min(track.lastAge() - kink, kink - track.age(first)) / 5;
    // The same rise over fewer hours means a far greater rate, which is that much less likely.
    double share = (track.lastAge() - kink) / (track.lastAge() - track.age(first));
    double weight = KINK_WEIGHT * Math.min(1, share / RECENT_SHARE);
    consider(track, Shape.LINEAR, kink, curved, weight);
    consider(track, Shape.LINEAR, earlier, curved, weight);
  }

  /** A step may fall between two points, or within one, which then lies half-way. */
  private void considerSteps(Track track) {
    int largest = kinks.largestJump(track);
    boolean earlier =
        largest == track.size() - 1
            || (largest > first + 1
                && kinks.jump(track, largest - 1) > kinks.jump(track, largest + 1));
    for (steps = 1; steps <= 2; steps++) {
      firstStep = steps == 2 && earlier ? largest - 1 : largest;
      consider(track, Shape.LINEAR, Double.NaN, false, KINK_WEIGHT);
    }
    steps = 0;
  }

  private void consider(Track track, Shape shape, double kink, boolean curved, double weight) {
    double now = track.lastAge();
    double origin = shape.at(track.age(first));
    for (int i = first; i < track.size(); i++) {
      times[i] = shape.at(track.age(i)) - origin;
    }
    double span = times[track.size() - 1];
    int terms = Double.isNaN(kink) ? 2 : 3;
    // Each coefficient's prior is as wide as the range of the readings.
    double logPrior = Math.log(weight * span) + (terms + steps) * (Math.log(VAGUE) / 2 - logRange);
    for (double ratio : ratios) {
      filter.begin(terms);
      for (int i = first; i < track.size(); i++) {
        filter.setTerm(0, 1);
        filter.setTerm(1, times[i]);
        if (terms == 3) {
          filter.setTerm(2, Course.ramp(track.age(i), kink, now, curved));
        }
        double diffusion = i == first ? 0 : ratio * (times[i] - times[i - 1]) / span;
        diffusion += i >= firstStep && i < firstStep + steps ? VAGUE : 0;
        filter.step(track.level(i) - track.level(first), diffusion, 1, track.noiseShare(i));
      }
      if (filter.solve(1, means, variances)) {
        int freedom = filter.steps() - terms - steps;
        double scale = Math.max(filter.misfit() / freedom, leastVariance / (1 + ratio));
        Course course = courses.add();
        course.begin(shape, now, kink, curved);
        // Student's t is stood in for by a wider normal.
        course.take(filter, origin, ratio / span, scale * (1 + 2.0 / freedom));
        course.raiseLevel(track.level(first));
        course.weight = logPrior - (filter.logDeterminant() + freedom * (Math.log(scale) + 1)) / 2;
      }
    }
  }

  /** Weighs turns to faster wear against steady wear alone; the weights are still logs. */
  private void findOnset(double now) {
    double steady = Double.NEGATIVE_INFINITY;
    double best = Double.NEGATIVE_INFINITY;
    double bestOnset = Double.NaN;
    for (int i = 0; i < courses.size(); i++) {
      Course course = courses.get(i);
      if (course.hasSpedUp(SPEED_UP)) {
        if (course.weight > best) {
          best = course.weight;
          bestOnset = course.onset();
        }
      } else if (course.isSteady() || course.hasRamp()) {
        steady = Math.max(steady, course.weight + (course.hasRamp() ? Math.log(ONSET_DOUBT) : 0));
      }
    }
    onset = steady - best < Math.log(ONSET_DOUBT) ? bestOnset : Double.NaN;
    // Noise often looks like a fresh turn, so one that falls short of an onset counts less.
    for (int i = 0; i < courses.size() && Double.isNaN(onset); i++) {
      Course course = courses.get(i);
      course.weight += course.onset() > (1 - RECENT_SHARE) * now ? Math.log(SHORT_OF_ONSET) : 0;
    }
  }

  /** The upper tail of Student's t, by Wallace's transformation to a normal score. */
  private static double studentTail(double widenedScore, int freedom) {
    double square = widenedScore * widenedScore * (1 + 2.0 / freedom);
    double score =
        (8.0 * freedom + 1)
            / (8.0 * freedom + 3)
            * Math.sqrt(freedom * Math.log1p(square / freedom));
    return Normal.cdf(-Math.copySign(score, widenedScore));
  }
}
