package org.hoursleft.prognosis.wear;

import java.util.List;
import org.hoursleft.prognosis.filter.PathFilter;
import org.hoursleft.prognosis.filter.Track;

/** One filter for each of a fleet's shapes of wear, weighted by likelihood. */
final class RateBank {
  /** The degrees of freedom with which a unit's own scatter may differ from the fleet's. */
  static final double FREEDOM = 12;

  /** The prior odds that a unit's start and rate are unlike the fleet's. */
  private static final double STRANGER_LOG_ODDS = Math.log(0.01);

  private final RatePrior[] priors;
  private final PathFilter filter = new PathFilter();
  private final double[] means = new double[2];
  private final double[] variances = new double[2];
  private final Courses courses;

  RateBank(List<RatePrior> priors) {
    this.priors = priors.toArray(new RatePrior[0]);
    courses = new Courses(2 * priors.size());
  }

  /** A step, or a link's error, adds to the variance of where this unit seems to start. */
  Courses fit(Track track, UnitNoise noise, double startVariance) {
    courses.clear();
    for (RatePrior prior : priors) {
      double diffusion = prior.diffusionSd() * prior.diffusionSd();
      RatePrior.run(filter, track, prior.shape(), diffusion, noise.variance(prior.noiseSd()));
      means[0] = prior.start().mean();
      means[1] = prior.rate().mean();
      variances[0] = prior.start().variance() + startVariance;
      variances[1] = prior.rate().variance();
      consider(prior, track.lastAge(), diffusion, 0);
      variances[0] += 0.1;
      variances[1] = 4 * variances[1] + means[1] * means[1];
      consider(prior, track.lastAge(), diffusion, STRANGER_LOG_ODDS);
    }
    courses.normalise();
    return courses;
  }

  private void consider(RatePrior prior, double now, double diffusion, double logOdds) {
    if (filter.solve(1, means, variances)) {
      Course course = courses.add();
      course.begin(prior.shape(), now, Double.NaN, false);
      course.take(filter, 0, diffusion, filter.roughness(FREEDOM));
      course.weight = logOdds + Math.log(prior.weight()) + filter.robustLogLikelihood(FREEDOM);
    }
  }
}
