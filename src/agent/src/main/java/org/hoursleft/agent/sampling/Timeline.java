package org.hoursleft.agent.sampling;

import org.hoursleft.agent.hours.HourMeter;
import org.hoursleft.agent.hours.MeterSettings;
import org.hoursleft.agent.hours.Verdicts;
import org.hoursleft.agent.sampling.Event.Kind;

/**
 * Gives each frame its working hours from the meter. While a reading is in doubt, its frame and
 * those behind it wait, so that nothing is observed at wrong hours and nothing is lost.
 */
final class Timeline implements Verdicts {
  /** Longer than the pause between two lines of a history, and short for a person who waits. */
  private static final long HOLD_NANOS = 1_000_000_000L;

  /** Where frames go once they have a time. */
  interface Receiver {
    /** The meter's hours have been confirmed. */
    void advance(double hours, boolean watched);

    /** A frame at the confirmed hours; if it is not timed, it cannot be an observation alone. */
    void confirmed(double[] frame, boolean timed);

    void provisional(double[] frame, double hours, double fromHours);

    void retracted();
  }

  final HourMeter meter;

  private final int meterIndex;
  private final Receiver receiver;
  private final EventQueue queue;
  private final HeldFrames[] held = new HeldFrames[HourMeter.SLOTS];
  private final double[] numbers = new double[3];
  private final boolean shows;
  private boolean holding;
  private long heldSinceNanos;
  private long readings;
  private long wildReadings;
  private double provisionalFrom = Double.NaN;

  /** Only a part without windows has any use for provisional hours, so only then it shows them. */
  Timeline(
      MeterSettings settings,
      int meterIndex,
      int frameSize,
      boolean shows,
      Receiver receiver,
      EventQueue queue) {
    this.meterIndex = meterIndex;
    this.shows = shows;
    this.receiver = receiver;
    this.queue = queue;
    for (int slot = 0; slot < held.length; slot++) {
      held[slot] = new HeldFrames(frameSize);
    }
    meter = new HourMeter(settings, this);
  }

  boolean isMeter(int signal) {
    return signal == meterIndex;
  }

  /** How many readings of the meter have come, good or bad. */
  long readings() {
    return readings;
  }

  long wildReadings() {
    return wildReadings;
  }

  /** A meter value that is infinite stands for one that its sender marked as invalid. */
  void onFrame(double[] frame, long nanos) {
    double reading = frame[meterIndex];
    if (Double.isNaN(reading)) {
      tick(nanos);
      if (!(holding && held[meter.newestSlot()].add(frame))) {
        release();
        passOn(frame);
      }
      return;
    }
    readings++;
    if (reading < 0 || reading > 1e15) {
      wildReadings += Double.isInfinite(reading) ? 0 : 1;
      receiver.confirmed(frame, false);
      return;
    }
    held[meter.nextSlot()].add(frame);
    meter.offer(reading);
    holding = meter.newestSlot() >= 0;
    heldSinceNanos = nanos;
  }

  void tick(long nanos) {
    if (nanos - heldSinceNanos > HOLD_NANOS) {
      release();
    }
  }

  /** Stops waiting for the next reading. */
  void release() {
    if (holding && shows) {
      meter.showHeld();
    }
    holding = false;
  }

  void resume(Recorded recorded) {
    meter.resume(recorded.meterOffset, recorded.confirmedHours, recorded.provisionalHours);
    provisionalFrom = recorded.provisionalFrom;
  }

  private void passOn(double[] frame) {
    boolean shown = !Double.isNaN(meter.shownHours());
    receiver.confirmed(frame, !shown);
    if (shown) {
      receiver.provisional(frame, meter.shownHours(), provisionalFrom);
    }
  }

  @Override
  public void accept(int slot, boolean wasShown) {
    receiver.advance(meter.hours(), !meter.leapt());
    if (Double.isNaN(meter.shownHours())) {
      provisionalFrom = Double.NaN;
    }
    replay(slot, !wasShown);
  }

  @Override
  public void reject(int slot) {
    wildReadings++;
    replay(slot, false);
  }

  @Override
  public void show(int slot, double hours) {
    provisionalFrom = Double.isNaN(provisionalFrom) ? hours : provisionalFrom;
    for (int i = 0; i < held[slot].count(); i++) {
      receiver.provisional(held[slot].get(i), hours, provisionalFrom);
    }
  }

  @Override
  public void retract(double shownHours) {
    numbers[0] = shownHours;
    queue.offer(Kind.RETRACTED, 0, meter.hours(), provisionalFrom, numbers, 1);
    provisionalFrom = Double.NaN;
    receiver.retracted();
  }

  @Override
  public void rebase(boolean rolledOver, double from, double to) {
    numbers[0] = from;
    numbers[1] = to;
    numbers[2] = rolledOver ? 1 : 0;
    queue.offer(Kind.REBASED, 0, meter.hours(), Double.NaN, numbers, numbers.length);
  }

  private void replay(int slot, boolean timed) {
    for (int i = 0; i < held[slot].count(); i++) {
      receiver.confirmed(held[slot].get(i), timed);
    }
    held[slot].clear();
  }
}
