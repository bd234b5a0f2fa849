package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.filter.PathFilter;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.internal.PossibleAges;

/**
 * One filter for each of a fleet's shapes of wear and each age that the unit may have, weighted by
 * likelihood. Where a used part set its own baseline, the filters also tell the wear before that.
 */
final class RateBank implements Estimator {
  /** The degrees of freedom with which a unit's own scatter may differ from the fleet's. */
  static final double FREEDOM = 12;

  /** One unit in a hundred is expected to be unlike the fleet in start and rate. */
  private static final double STRANGER_LOG_ODDS = Math.log(0.01);

  /** Such a stranger may start a third of the way off. */
  private static final double STRANGER_START_VARIANCE = 0.1;

  /** Its rate scatters twice as widely as the fleet's, and by the whole mean rate besides. */
  private static final double STRANGER_RATE_VARIANCES = 4;

  /** After a step the track may start anywhere. */
  private static final double STEPPED_START_VARIANCE = 1;

  /** A course that gives the part less chance of still working counts as giving it this much. */
  private static final double LEAST_ALIVE = 1e-6;

  private final Fleet fleet;
  private final RatePrior[] priors;
  private final PossibleAges ages;
  private final Track track = new Track(Referred.POINTS);
  private final PathFilter filter = new PathFilter();
  private final double[] means = new double[2];
  private final double[] variances = new double[2];
  private final Courses courses;

  /** The same courses as the whole wear since new, which also ends the life when it reaches 1. */
  private final Courses sinceNew;

  private final Remaining lifeSinceNew = new Remaining();

  RateBank(Fleet fleet, Remaining newLife) {
    this.fleet = fleet;
    priors = fleet.rates().toArray(new RatePrior[0]);
    ages = new PossibleAges(newLife);
    int capacity = 2 * priors.length * PossibleAges.MOST;
    courses = new Courses(capacity);
    sinceNew = new Courses(fleet.logBaseline() == null ? 0 : capacity);
  }

  @Override
  public void estimate(Referred unit, Estimate into) {
    courses.clear();
    sinceNew.clear();
    ages.set(unit.ageCount, unit.firstTime);
    for (int i = 0; i < ages.count(); i++) {
      track.copyFrom(unit.track);
      track.mapAges(-ages.shift(i), 1);
      for (RatePrior prior : priors) {
        fit(unit, prior, Math.log(ages.weight(i) * prior.weight()));
      }
    }
    courses.normalise();
    into.courses = courses;
    into.fit = unit.pace == Pace.FLAT ? 0 : 1;
    courses.crossing(fleet.endVariance() + unit.linkVariance, Fleet.HORIZON_LIVES, into.life);
    if (sinceNew.size() > 0) {
      sinceNew.normalise();
      sinceNew.crossing(0, Fleet.HORIZON_LIVES, lifeSinceNew);
      into.shortenTo(lifeSinceNew);
    }
  }

  private void fit(Referred unit, RatePrior prior, double logWeight) {
    double diffusion = prior.diffusionSd() * prior.diffusionSd();
    double noise = UnitNoise.variance(fleet.scale(), unit, prior.noiseSd());
    RatePrior.run(filter, track, prior.shape(), diffusion, noise);
    means[0] = prior.start().mean() + unit.offset;
    means[1] = prior.rate().mean();
    variances[0] = prior.start().variance();
    variances[1] = prior.rate().variance();
    if (unit.hidesWear()) {
      means[0] += unit.stepSum;
      variances[0] += unit.offsetVariance;
    } else {
      variances[0] += unit.stepped ? STEPPED_START_VARIANCE : unit.linkVariance;
    }
    addCourse(unit, prior, logWeight);
    variances[0] += STRANGER_START_VARIANCE;
    variances[1] = STRANGER_RATE_VARIANCES * variances[1] + means[1] * means[1];
    addCourse(unit, prior, logWeight + STRANGER_LOG_ODDS);
  }

  private void addCourse(Referred unit, RatePrior prior, double logWeight) {
    if (!filter.solve(1, means, variances)) {
      return;
    }
    Course shown = take(prior, true, logWeight, courses);
    if (unit.hidesWear()) {
      Course whole = take(prior, false, logWeight, sinceNew);
      whole.raiseLevel(prior.start().mean() + unit.stepSum);
      whole.logAlive = Math.log(Math.max(LEAST_ALIVE, 1 - whole.chanceOver(0, 0)));
      shown.weight += whole.logAlive;
    }
  }

  private Course take(RatePrior prior, boolean withStart, double logWeight, Courses into) {
    Course course = into.add();
    course.begin(prior.shape(), track.lastAge(), Double.NaN, false);
    double diffusion = prior.diffusionSd() * prior.diffusionSd();
    course.take(filter, withStart, 0, diffusion, filter.roughness(FREEDOM));
    course.weight = logWeight + filter.robustLogLikelihood(FREEDOM);
    return course;
  }
}
