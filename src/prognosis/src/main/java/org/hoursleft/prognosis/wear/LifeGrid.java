package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.filter.PathFilter;
import org.hoursleft.prognosis.filter.Track;

/**
 * One filter for each candidate life; their weights are the distribution of life. Candidates are
 * placed anew for each forecast, closest where the weight is, so the grid is as fine in a part's
 * last hour as in its first.
 */
final class LifeGrid {
  private static final int CANDIDATES = 36;
  private static final int FIRST_CANDIDATES = 11;
  private static final double LIFE_FREEDOM = 5;
  private static final double EFFECT_REACH_SDS = 2.5;
  private static final double NEAREST = 0.03;
  private static final double IMPOSSIBLE = -1e9;

  private final LifePrior prior;
  private final PathFilter filter = new PathFilter();
  private final Mesh mesh = new Mesh(CANDIDATES);
  private final double[] masses = new double[CANDIDATES];
  private final double[] means = new double[PathFilter.MAX_TERMS];
  private final double[] variances;
  private final double startVariance;
  private final double endVariance;
  private double now;
  private double offset;
  private double noise;
  private double highest;
  private double bestRoughness;
  private double bestLifeScore;

  LifeGrid(LifePrior prior) {
    this.prior = prior;
    variances = prior.termSds();
    for (int j = 0; j < variances.length; j++) {
      variances[j] = Math.max(variances[j] * variances[j], 1e-12);
    }
    startVariance = variances[0];
    endVariance = variances[1];
  }

  /** Returns how far the result can be trusted: 1, falling to 0 for a unit unlike the fleet. */
  double forecast(Track track, UnitNoise unitNoise, double linkVariance, Remaining into) {
    now = track.lastAge();
    offset = NEAREST * Math.max(now, 0.05);
    noise = unitNoise.variance(prior.noiseSd());
    variances[0] = startVariance + linkVariance;
    variances[1] = endVariance + linkVariance;
    highest = IMPOSSIBLE;
    mesh.clear();
    // The mesh runs over x = ln(remaining + offset).
    double low = Math.log(offset * 1.01);
    double high = Math.log(Fleet.HORIZON_LIVES + offset);
    for (int i = 0; i < FIRST_CANDIDATES; i++) {
      weigh(track, low + (high - low) * i / (FIRST_CANDIDATES - 1));
    }
    if (highest == IMPOSSIBLE) {
      into.fill(Double.NaN);
      return 0;
    }
    while (!mesh.isFull()) {
      int gap = heaviestGap();
      weigh(track, (mesh.x(gap - 1) + mesh.x(gap)) / 2);
    }
    integrate(into);
    return fade(bestRoughness, 3, 8) * fade(Math.abs(bestLifeScore), 5, 10);
  }

  private static double fade(double value, double fullUpTo, double noneFrom) {
    return Math.max(0, Math.min(1, (noneFrom - value) / (noneFrom - fullUpTo)));
  }

  private void weigh(Track track, double x) {
    double life = now + Math.exp(x) - offset;
    double logLife = Math.log(life);
    double sd = prior.logLife().sd();
    double score = (logLife - prior.logLife().mean()) / sd;
    double reach = sd * Math.max(-EFFECT_REACH_SDS, Math.min(EFFECT_REACH_SDS, score));
    prior.path().run(filter, track, life, reach, prior.diffusionSd() * prior.diffusionSd(), noise);
    double weight = IMPOSSIBLE;
    if (filter.solve(1, means, variances)) {
      // Student's t on ln life, as a density in x, times the likelihood.
      weight = x - logLife - (LIFE_FREEDOM + 1) / 2 * Math.log1p(score * score / LIFE_FREEDOM);
      weight += filter.robustLogLikelihood(RateBank.FREEDOM);
    }
    if (weight > highest) {
      highest = weight;
      bestRoughness = filter.roughness(RateBank.FREEDOM);
      bestLifeScore = score;
    }
    mesh.insert(x, weight);
  }

  /** The upper end of the gap that may hold the most weight, flattened so that tails get points. */
  private int heaviestGap() {
    int heaviest = 1;
    double most = 0;
    for (int i = 1; i < mesh.size(); i++) {
      double depth = highest - Math.max(mesh.y(i - 1), mesh.y(i));
      double need = (mesh.x(i) - mesh.x(i - 1)) / (1 + depth * depth / 16);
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
