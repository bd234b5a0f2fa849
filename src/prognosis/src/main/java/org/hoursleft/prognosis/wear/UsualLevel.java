package org.hoursleft.prognosis.wear;

import java.util.function.DoublePredicate;
import org.hoursleft.prognosis.numerics.Bisection;

/** Where the fleet's units stand at a given time, and when they reach a given level. */
final class UsualLevel {
  /** About one sound unit in 300 lies further out. */
  private static final double ODD_SDS = 3;

  /** However alike a fleet's units are, a tenth of the way is no reason to doubt the model. */
  private static final double LEAST_ODD_GAP = 0.1;

  /** A unit's pace is half believed once it has gained this share of the way. */
  private static final double TELLING_GAIN = 0.03;

  /** Its pace is taken to be within this factor of the fleet's. */
  private static final double MOST_PACE = 2;

  private final RatePrior[] priors;
  private final double[] path;
  private final double medianLife;
  private double soughtLevel;
  private final DoublePredicate underSoughtLevel = this::isUnderSoughtLevel;

  UsualLevel(Fleet fleet) {
    priors = fleet.rates().toArray(new RatePrior[0]);
    LifePrior grid = fleet.life();
    path = grid == null ? new double[0] : grid.path().mean();
    medianLife = grid == null ? Double.NaN : Math.exp(grid.logLife().mean());
  }

  static boolean isOdd(double gap, double sd) {
    return Math.abs(gap) > Math.max(ODD_SDS * sd, LEAST_ODD_GAP);
  }

  /** 1 if the level is oddly worn for every shape of wear, -1 if oddly sound, and else 0. */
  int compare(double level, double time, double ownVariance) {
    for (RatePrior prior : priors) {
      double sd = Math.sqrt(prior.varianceAt(time) + ownVariance);
      if (!isOdd(level - prior.meanAt(time), sd)) {
        return 0;
      }
    }
    return level > meanAt(time) ? 1 : -1;
  }

  /**
   * The time at which a unit stood at a level, if it went on from there to another in this span.
   */
  double timeAt(double level, double laterLevel, double span) {
    double time = timeAt(level);
    double pace = (timeAt(laterLevel) - time) / span;
    if (!(pace > 0 && span > 0)) {
      return time;
    }
    double gain = (laterLevel - level) / TELLING_GAIN;
    double believed = gain * gain / (1 + gain * gain);
    return time / Math.pow(Math.max(1 / MOST_PACE, Math.min(MOST_PACE, pace)), believed);
  }

  /** The time at which the fleet's mean path reaches a level, up to the horizon. */
  double timeAt(double level) {
    for (int knot = 1; knot < path.length; knot++) {
      if (path[knot] >= level && path[knot - 1] < level) {
        double share = (level - path[knot - 1]) / (path[knot] - path[knot - 1]);
        return medianLife * (knot - 1 + share) / (path.length - 1);
      }
    }
    soughtLevel = level;
    return Bisection.edge(underSoughtLevel, 0, Fleet.HORIZON_LIVES, 1e-5);
  }

  /** The standard deviation of the level at this time, by the likeliest shape. */
  double sdAt(double time) {
    RatePrior best = priors[0];
    for (RatePrior prior : priors) {
      best = prior.weight() > best.weight() ? prior : best;
    }
    return Math.sqrt(best.varianceAt(time));
  }

  private boolean isUnderSoughtLevel(double time) {
    return meanAt(time) < soughtLevel;
  }

  private double meanAt(double time) {
    double sum = 0;
    double weights = 0;
    for (RatePrior prior : priors) {
      sum += prior.weight() * prior.meanAt(time);
      weights += prior.weight();
    }
    return sum / weights;
  }
}
