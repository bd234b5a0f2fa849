package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.filter.Track;
import org.jspecify.annotations.Nullable;

/** Residual life from a fleet's two families, in the fleet's scale. */
final class FleetOutlook {
  private final Fleet fleet;
  private final RateBank bank;
  private final @Nullable LifeGrid grid;
  private final UnitNoise noise = new UnitNoise();
  private final Remaining byBank = new Remaining();
  private final Remaining other = new Remaining();

  FleetOutlook(Fleet fleet) {
    this.fleet = fleet;
    bank = new RateBank(fleet.rates());
    LifePrior life = fleet.life();
    grid = life == null ? null : new LifeGrid(life);
  }

  Fleet fleet() {
    return fleet;
  }

  /** The span is the size of one unit of level in the user's units. */
  Courses fit(Track track, Evidence evidence, double span) {
    double usual = fleet.scale().noiseSd() / span;
    noise.set(usual * usual, evidence.noiseVariance() / (span * span), evidence.noiseSamples());
    return bank.fit(track, noise, evidence.stepped() ? 1 : evidence.linkVariance() / (span * span));
  }

  /** Whether the unit may be flat, and has clearly gained under half of the fleet's slowest. */
  boolean lagsBehindAll(Track track, double noiseVariance) {
    double from = track.age(0);
    double to = track.lastAge();
    if (track.size() < 3 || !(to > from)) {
      return false;
    }
    double gain = track.smoothedAt(to, (to - from) / 2);
    double shares = track.smoothedNoiseShare();
    gain -= track.smoothedAt(from, (to - from) / 2);
    double doubt = Math.sqrt(noiseVariance * (shares + track.smoothedNoiseShare()));
    double least = fleet.slowest().at(to) - fleet.slowest().at(from);
    return gain < least / 20 + 2 * doubt && gain + doubt < least / 2 && least - gain > 0.1;
  }

  /** Follows {@link #fit}, whose result are the courses. */
  void forecast(
      Track track, Courses courses, double linkVariance, boolean stepped, Remaining into) {
    courses.crossing(endVariance() + linkVariance, Fleet.HORIZON_LIVES, byBank);
    double trust = 0;
    other.fill(Double.NaN);
    if (grid != null && !stepped && fleet.calibration().gridWeight() > 0) {
      trust = grid.forecast(track, noise, linkVariance, other);
    }
    fleet.calibration().blend(byBank, other, trust, Fleet.HORIZON_LIVES, into);
  }

  /** Shortens a forecast to what the unit's own accelerated trend allows. */
  void cap(Courses own, double linkVariance, Remaining into) {
    own.crossing(endVariance() + linkVariance, Fleet.HORIZON_LIVES, other);
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double most = fleet.calibration().onsetSlack() * other.at(knot);
      if (most < Fleet.HORIZON_LIVES && !(into.at(knot) <= most)) {
        into.set(knot, most);
      }
    }
  }

  double endVariance() {
    return fleet.endSd() * fleet.endSd();
  }
}
