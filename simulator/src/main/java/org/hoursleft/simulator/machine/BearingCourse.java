package org.hoursleft.simulator.machine;

import org.hoursleft.simulator.scenario.Bearing;
import org.hoursleft.simulator.scenario.Span;

/** Turns one bearing's damage, which is 1 at failure, into its vibration and its heat. */
final class BearingCourse {
  // Shares of the rise to the end level, on a logarithmic scale, as in the laboratory's plots.
  private static final Span EARLY_RISE = new Span(0.3, 0.6);
  private static final Span STEP = new Span(0.3, 0.7);

  /** The share of a slow rise that is lost again as the edges of the spall are rolled smooth. */
  private static final Span HEALED = new Span(0.3, 0.8);

  /** Where the slow rise then has its top, between its start and the fast growth. */
  private static final Span TOP = new Span(0.3, 0.7);

  /** Running in is over after three time constants. */
  private static final double RUN_IN_CONSTANTS = 3;

  private final double runIn;
  private final double runInLasts;
  private final double fastFrom;
  private final double fastPower;
  private final double endLevel;
  private final double step;
  private final double earlyRise;
  private final double earlyFrom;
  private final double healed;
  private final double topAt;
  private final double heatFrom;

  BearingCourse(Bearing bearing, Dice dice) {
    runIn = dice.within(bearing.runIn());
    runInLasts = dice.within(bearing.runInLasts());
    // Short ones are the commoner, so the logarithm is drawn evenly.
    Span lasts = bearing.fastLasts();
    fastFrom = 1 - lasts.low() * Math.pow(lasts.high() / lasts.low(), dice.uniform());
    fastPower = dice.within(bearing.fastPower());
    endLevel = Math.max(1, bearing.endLevel() * dice.factor(bearing.endScatter()));
    step = sometimes(bearing.stepShare(), STEP, dice);
    earlyFrom = dice.within(bearing.earlyFrom());
    earlyRise = sometimes(earlyFrom < fastFrom ? bearing.earlyShare() : 0, EARLY_RISE, dice);
    healed = sometimes(bearing.healShare(), HEALED, dice);
    topAt = healed == 0 ? fastFrom : new Span(earlyFrom, fastFrom).at(dice.within(TOP));
    heatFrom = 1 - (1 - fastFrom) * dice.within(bearing.heatLasts());
  }

  /** A multiple of the healthy level. It stays at the end level after the failure. */
  double vibrationAt(double damage) {
    double early =
        earlyRise * ramp(damage, earlyFrom, topAt) * (1 - healed * ramp(damage, topAt, fastFrom));
    double fast =
        damage <= fastFrom ? 0 : step + (1 - step) * Math.pow(ramp(damage, fastFrom, 1), fastPower);
    return Math.pow(runIn, Math.exp(-RUN_IN_CONSTANTS * damage / runInLasts))
        * Math.pow(endLevel, early + (1 - early) * fast);
  }

  /** 0 for a bearing that runs cool, and 1 at the failure. */
  double heatAt(double damage) {
    return ramp(damage, heatFrom, 1);
  }

  private static double sometimes(double share, Span size, Dice dice) {
    double drawn = dice.within(size);
    return dice.uniform() < share ? drawn : 0;
  }

  private static double ramp(double x, double from, double to) {
    if (x >= to) {
      return 1;
    }
    return x <= from ? 0 : (x - from) / (to - from);
  }
}
