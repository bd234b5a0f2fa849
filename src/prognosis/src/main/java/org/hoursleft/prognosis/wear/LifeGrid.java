package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.filter.PathFilter;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.internal.PossibleAges;

/**
 * One filter for each candidate life; their weights are the distribution of life. Candidates are
 * placed anew for each forecast, closest where the weight is, so the grid is as fine in a part's
 * last hour as in its first.
 */
final class LifeGrid implements Estimator {
  /** The cost is one filter for each; the first are spread evenly, and the rest refine. */
  private static final int CANDIDATES = 36;

  private static final int FIRST_CANDIDATES = 11;

  /** Student's tail on log life, since a fleet of dozens has not shown its extremes. */
  private static final double LIFE_FREEDOM = 5;

  /** The effect of life on the path is not extended past the lives that it was learned from. */
  private static final double EFFECT_REACH_SDS = 2.5;

  /** Candidates are evenly spaced up to this share of the age ahead, and in proportion beyond. */
  private static final double NEAREST = 0.03;

  /** A new part counts as this old there, so that the spacing is never 0. */
  private static final double LEAST_AGE = 0.05;

  /** The grid fades out for a unit with from 3 to 8 times the variance of its best candidate. */
  private static final double ROUGH = 3;

  private static final double TOO_ROUGH = 8;

  /** It also fades out for a life from 5 to 10 standard deviations off the fleet's. */
  private static final double ODD_LIFE = 5;

  private static final double TOO_ODD_LIFE = 10;

  /** A gap whose log weight is this far below the peak needs new candidates half as much. */
  private static final double HALF_NEED_DEPTH = 4;

  /**
   * Its paths end at the unit's own limit, so it fades out as a fixed one comes this much sooner.
   */
  private static final double TOO_MUCH_HEAD_START = 0.1;

  private static final double IMPOSSIBLE = -1e9;

  private final Scale scale;
  private final LifePrior prior;
  private final PathFilter filter = new PathFilter();
  private final Mesh mesh = new Mesh(CANDIDATES);
  private final double[] masses = new double[CANDIDATES];
  private final double[] means = new double[PathFilter.MAX_TERMS];
  private final double[] variances;
  private final double startVariance;
  private final double endVariance;
  private final PossibleAges ages;
  private final Track track = new Track(Referred.POINTS);
  private double offset;
  private double highest;
  private double bestRoughness;
  private double bestLifeScore;

  LifeGrid(Fleet fleet, LifePrior prior, Remaining newLife) {
    ages = new PossibleAges(newLife);
    scale = fleet.scale();
    this.prior = prior;
    variances = prior.termSds();
    for (int j = 0; j < variances.length; j++) {
      variances[j] = Math.max(variances[j] * variances[j], 1e-12);
    }
    startVariance = variances[0];
    endVariance = variances[1];
  }

  /** The grid needs to know where on the fleet's path the track lies, which a step hides. */
  @Override
  public void estimate(Referred unit, Estimate into) {
    double sure = fade(unit.headStart, 0, TOO_MUCH_HEAD_START);
    if (unit.stepped || sure == 0) {
      return;
    }
    ages.set(unit.ageCount, unit.firstTime);
    offset = NEAREST * Math.max(unit.now + ages.shift(0), LEAST_AGE);
    means[1] = unit.hidesWear() ? unit.offset : 0;
    variances[0] = startVariance + unit.linkVariance;
    variances[1] = endVariance + unit.linkVariance + unit.offsetVariance;
    highest = IMPOSSIBLE;
    mesh.clear();
    // The mesh runs over x = ln(remaining + offset).
    double low = Math.log(offset * 1.01);
    double high = Math.log(Fleet.HORIZON_LIVES + offset);
    for (int i = 0; i < FIRST_CANDIDATES; i++) {
      weigh(unit, low + (high - low) * i / (FIRST_CANDIDATES - 1));
    }
    if (highest == IMPOSSIBLE) {
      return;
    }
    while (!mesh.isFull()) {
      int gap = heaviestGap();
      weigh(unit, (mesh.x(gap - 1) + mesh.x(gap)) / 2);
    }
    integrate(into.life);
    into.fit =
        sure
            * fade(bestRoughness, ROUGH, TOO_ROUGH)
            * fade(Math.abs(bestLifeScore), ODD_LIFE, TOO_ODD_LIFE);
  }

  private static double fade(double value, double fullUpTo, double noneFrom) {
    return Math.max(0, Math.min(1, (noneFrom - value) / (noneFrom - fullUpTo)));
  }

  /** Sums over the ages that the unit may have. */
  private void weigh(Referred unit, double x) {
    double sum = IMPOSSIBLE;
    for (int i = 0; i < ages.count(); i++) {
      track.copyFrom(unit.track);
      track.mapAges(-ages.shift(i), 1);
      double weight = weigh(unit, x, Math.log(ages.weight(i)));
      sum = Math.max(sum, weight) + Math.log1p(Math.exp(-Math.abs(sum - weight)));
    }
    mesh.insert(x, sum);
  }

  private double weigh(Referred unit, double x, double logOdds) {
    double life = track.lastAge() + Math.exp(x) - offset;
    double logLife = Math.log(life);
    double sd = prior.logLife().sd();
    double score = (logLife - prior.logLife().mean()) / sd;
    double reach = sd * Math.max(-EFFECT_REACH_SDS, Math.min(EFFECT_REACH_SDS, score));
    double diffusion = prior.diffusionSd() * prior.diffusionSd();
    double noise = UnitNoise.variance(scale, unit, prior.noiseSd());
    prior.path().run(filter, track, life, reach, diffusion, noise, unit.hidesWear());
    if (!filter.solve(1, means, variances)) {
      return IMPOSSIBLE;
    }
    // Student's t on ln life, as a density in x, times the likelihood.
    double weight = x - logLife - (LIFE_FREEDOM + 1) / 2 * Math.log1p(score * score / LIFE_FREEDOM);
    weight += logOdds + filter.robustLogLikelihood(RateBank.FREEDOM);
    if (weight > highest) {
      highest = weight;
      bestRoughness = filter.roughness(RateBank.FREEDOM);
      bestLifeScore = score;
    }
    return weight;
  }

  /** The upper end of the gap that may hold the most weight, flattened so that tails get points. */
  private int heaviestGap() {
    int heaviest = 1;
    double most = 0;
    for (int i = 1; i < mesh.size(); i++) {
      double depth = Math.max(0, highest - Math.max(mesh.y(i - 1), mesh.y(i))) / HALF_NEED_DEPTH;
      double need = (mesh.x(i) - mesh.x(i - 1)) / (1 + depth * depth);
      if (need > most * (1 + 1e-6)) {
        heaviest = i;
        most = need;
      }
    }
    return heaviest;
  }

  /** The log density is straight between candidates, so each gap integrates in closed form. */
  private void integrate(Remaining into) {
    masses[0] = 0;
    for (int i = 1; i < mesh.size(); i++) {
      double drop = Math.max(Math.abs(mesh.y(i) - mesh.y(i - 1)), 1e-6);
      double peak = Math.exp(Math.max(mesh.y(i), mesh.y(i - 1)) - highest);
      masses[i] = masses[i - 1] + (mesh.x(i) - mesh.x(i - 1)) * peak * (1 - Math.exp(-drop)) / drop;
    }
    int above = 1;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double mass = Remaining.probabilityAt(knot) * masses[mesh.size() - 1];
      while (masses[above] < mass) {
        above++;
      }
      double share = (mass - masses[above - 1]) / (masses[above] - masses[above - 1]);
      double rise = Math.max(-30, Math.min(30, mesh.y(above) - mesh.y(above - 1)));
      if (Math.abs(rise) > 1e-4) {
        share = Math.log(1 + share * (Math.exp(rise) - 1)) / rise;
      }
      double x = mesh.x(above - 1) + share * (mesh.x(above) - mesh.x(above - 1));
      into.set(knot, Math.exp(x) - offset);
    }
  }
}
