package org.hoursleft.agent.hours;

/** What becomes of the readings of an {@link HourMeter}. Each is named by the slot it was given. */
public interface Verdicts {
  /** The reading is true, and {@link HourMeter#hours()} now includes it. */
  void accept(int slot, boolean wasShown);

  /** The reading is wild or lags behind. */
  void reject(int slot);

  /** Nothing came to confirm a believable reading, so it may be used until it is retracted. */
  void show(int slot, double hours);

  /** Everything shown and not yet accepted was premature. */
  void retract(double shownHours);

  /** The meter went from one reading to another without that being work. */
  void rebase(boolean rolledOver, double from, double to);
}
