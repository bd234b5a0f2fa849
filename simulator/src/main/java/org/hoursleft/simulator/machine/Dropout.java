package org.hoursleft.simulator.machine;

import org.hoursleft.simulator.scenario.Variety;

/** How one machine lacks a group of signals: not at all, always, or now and then. */
final class Dropout {
  /** A bad contact stays as it is for about three working days. */
  private static final double DAILY_CHANCE_OF_CHANGE = 1.0 / 3;

  private final Variety.Missing missing;
  private final Dice days;
  private final Dice samples;
  private final boolean intermittent;
  private final double reads;
  private double lostShare;

  Dropout(Variety.Missing missing, int number, long seed) {
    this.missing = missing;
    days = new Dice(seed, "days without signals " + number);
    samples = new Dice(seed, "samples without signals " + number);
    double kind = days.uniform();
    double always = missing.absent() + missing.dead();
    reads = kind < missing.absent() ? Double.NaN : missing.reads();
    intermittent = kind >= always && kind < always + missing.intermittent();
    lostShare = kind < always ? 1 : 0;
    if (intermittent) {
      change();
    }
  }

  void startDay() {
    if (intermittent && days.uniform() < DAILY_CHANCE_OF_CHANGE) {
      change();
    }
  }

  void spoil(double[] values) {
    if (lostShare > 0 && samples.uniform() < lostShare) {
      missing.signals().forEach(signal -> values[signal] = reads);
    }
  }

  /** Half of the spells are clean, and the others lose any share: a quarter of all samples. */
  private void change() {
    lostShare = Math.max(0, 2 * days.uniform() - 1);
  }
}
