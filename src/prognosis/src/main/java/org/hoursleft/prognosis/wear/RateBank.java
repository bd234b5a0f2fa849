package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.PathFilter;

/** One filter for each of a fleet's shapes of wear, weighted by likelihood. */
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

  private final Fleet fleet;
  private final RatePrior[] priors;
  private final PathFilter filter = new PathFilter();
  private final double[] means = new double[2];
  private final double[] variances = new double[2];
  private final Courses courses;

  RateBank(Fleet fleet) {
    this.fleet = fleet;
    priors = fleet.rates().toArray(new RatePrior[0]);
    courses = new Courses(2 * priors.length);
  }

  @Override
  public void estimate(Referred unit, Estimate into) {
    courses.clear();
    double now = unit.track.lastAge();
    double startVariance = unit.stepped ? STEPPED_START_VARIANCE : unit.linkVariance;
    for (RatePrior prior : priors) {
      double diffusion = prior.diffusionSd() * prior.diffusionSd();
      double noise = UnitNoise.variance(fleet.scale(), unit, prior.noiseSd());
      RatePrior.run(filter, unit.track, prior.shape(), diffusion, noise);
      means[0] = prior.start().mean();
      means[1] = prior.rate().mean();
      variances[0] = prior.start().variance() + startVariance;
      variances[1] = prior.rate().variance();
      consider(prior, now, 0);
      variances[0] += STRANGER_START_VARIANCE;
      variances[1] = STRANGER_RATE_VARIANCES * variances[1] + means[1] * means[1];
      consider(prior, now, STRANGER_LOG_ODDS);
    }
    courses.normalise();
    into.courses = courses;
    into.fit = FlatUnit.lagsBehindAll(fleet.slowest(), unit) ? 0 : 1;
    courses.crossing(fleet.endVariance() + unit.linkVariance, Fleet.HORIZON_LIVES, into.life);
  }

  private void consider(RatePrior prior, double now, double logOdds) {
    if (filter.solve(1, means, variances)) {
      Course course = courses.add();
      course.begin(prior.shape(), now, Double.NaN, false);
      course.take(filter, 0, prior.diffusionSd() * prior.diffusionSd(), filter.roughness(FREEDOM));
      course.weight = logOdds + Math.log(prior.weight()) + filter.robustLogLikelihood(FREEDOM);
    }
  }
}
