package org.hoursleft.agent.hours;

import org.hoursleft.agent.state.Stateful;
import org.hoursleft.prognosis.StateVisitor;

/**
 * Turns meter readings into working hours. A reading in step with the earlier ones is accepted at
 * once; any other waits for the next to confirm or contradict it. The rules are relative to the
 * meter's own steps, so they fit a live meter and a history in thousands of cycles alike.
 */
public final class HourMeter implements Stateful {
  /** The most readings that wait at once. */
  public static final int SLOTS = 4;

  /** An error this small harms no forecast. */
  private static final double SLACK_HOURS = 0.5;

  private static final double A_DAY_HOURS = 24;
  private static final double USUAL_STEPS = 2.5;
  private static final double BELIEVABLE_STEPS = 10;
  private static final double LEAP_STEPS = 30;

  /** With nothing to compare it with, a larger reading needs a second one to be believed. */
  private static final double MAX_LONE_READING = 500_000;

  /** Where odometer wheels and 16-bit counters of 1, 0.1 and 0.05 h return to zero. */
  private static final double[] WRAPS = {1000, 3276.8, 6553.6, 10_000, 65_536, 100_000};

  private final MeterSettings settings;
  private final Verdicts verdicts;
  private final Steps steps = new Steps();
  private final double[] held = new double[SLOTS];
  private final int[] slots = {0, 1, 2, 3};
  private int heldCount;
  private int shownCount;
  private boolean leapt;
  private double last = Double.NaN;
  private double offset;
  private double formerLast = Double.NaN;
  private double formerOffset;
  private double unmeteredHours;

  public HourMeter(MeterSettings settings, Verdicts verdicts) {
    this.settings = settings;
    this.verdicts = verdicts;
  }

  /** Working hours at the last accepted reading; NaN before the first. */
  public double hours() {
    return last + offset;
  }

  /** Working hours of the newest reading that is shown but not accepted, or NaN. */
  public double shownHours() {
    return shownCount == 0 ? Double.NaN : held[shownCount - 1] + offset;
  }

  /** Whether the last accepted reading was so far on that the work before it went unwatched. */
  public boolean leapt() {
    return leapt;
  }

  /** The slot that the next reading will get. */
  public int nextSlot() {
    return slots[heldCount];
  }

  /** The slot of the newest reading that waits, or -1. */
  public int newestSlot() {
    return heldCount == 0 ? -1 : slots[heldCount - 1];
  }

  /** Notes that the engine ran, and returns for how long it has since the meter last advanced. */
  public double addUnmetered(double runningHours) {
    unmeteredHours += runningHours;
    return unmeteredHours;
  }

  /** Takes a reading that is not negative. */
  public void offer(double reading) {
    held[heldCount++] = reading;
    boolean decided = true;
    while (heldCount > 0 && decided) {
      decided = Double.isNaN(last) ? decideFirst() : decideNext();
    }
  }

  /** No further reading is coming soon: shows those that wait, as far as they are believable. */
  public void showHeld() {
    boolean first = Double.isNaN(last);
    if (first && heldCount == 3 && held[2] < held[1]) {
      reject(held[2] >= held[0] && held[2] > 0 ? 1 : 2);
    }
    if (first && heldCount == 2 && held[1] < held[0]) {
      reject(held[1] > 0 || held[0] > MAX_LONE_READING ? 0 : 1);
    }
    while (shownCount < heldCount && (first || shownCount == 0)) {
      double step = held[shownCount] - (first ? 0 : last);
      if (step < 0 || step > believableStep() + unmeteredHours) {
        return;
      }
      shownCount++;
      verdicts.show(slots[shownCount - 1], shownHours());
    }
  }

  /**
   * Catches up with records written after this meter's state was saved.
   *
   * @param offset working hours less the meter's reading; NaN if it has not changed
   * @param acceptedHours NaN if there are none
   * @param shownHours NaN if there are none
   */
  public void resume(double offset, double acceptedHours, double shownHours) {
    if (Math.abs(offset - this.offset) > 1e-6) {
      this.offset = offset;
      last = Double.NaN;
    }
    if (Double.isNaN(last) || acceptedHours > hours() + unmeteredHours) {
      last = acceptedHours - this.offset;
    }
    if (!Double.isNaN(shownHours) && !(shownHours <= hours())) {
      held[0] = shownHours - this.offset;
      heldCount = 1;
      shownCount = 1;
    }
  }

  private boolean decideFirst() {
    if (heldCount >= 2 && held[1] >= held[0] && held[1] - held[0] <= SLACK_HOURS) {
      return accept();
    }
    if (heldCount < 3) {
      return false;
    }
    double a = held[0];
    double b = held[1];
    double c = held[2];
    if (b < a) {
      return reject(c >= a ? 1 : 0);
    }
    if (c < b && heldCount < 4) {
      return false;
    }
    if (c < b) {
      double d = held[3];
      return d >= b ? reject(2) : reject(c < a && d < a ? 0 : 1);
    }
    // A live meter may read zero as it wakes. A history may well begin with the part as new.
    boolean live = c - b <= SLACK_HOURS;
    boolean wildZero = live && a * LEAP_STEPS < b && b - a > BELIEVABLE_STEPS;
    return wildZero ? reject(0) : accept();
  }

  private boolean decideNext() {
    double step = held[0] - last;
    if (step >= 0 && step <= usualStep()) {
      return accept();
    }
    if (isAnotherMeter(held[0])) {
      return decideOtherMeter();
    }
    if (step < 0) {
      return reject(0);
    }
    // A leap needs a meter that moves on from it, or a full queue that agrees.
    boolean leap = isLeap(step);
    for (int i = 1; i < heldCount; i++) {
      if (held[i] > held[0] || (held[i] == held[0] && (!leap || i == SLOTS - 1))) {
        return accept();
      }
      if (held[i] < held[0] && (held[i] >= last || i > 1)) {
        return reject(0);
      }
    }
    return heldCount == SLOTS && reject(0);
  }

  /** Three readings that belong together and advance are a new meter; fewer are wild. */
  private boolean decideOtherMeter() {
    for (int i = 1; i < heldCount; i++) {
      if (held[i] < held[i - 1] || !isAnotherMeter(held[i])) {
        return reject(0);
      }
    }
    if (heldCount < 3) {
      return false;
    }
    double jump = held[0] - last;
    double shorter = Math.min(held[1] - held[0], held[2] - held[1]);
    double longer = Math.max(held[1] - held[0], held[2] - held[1]);
    if (jump > 0 && shorter * BELIEVABLE_STEPS >= jump && longer <= BELIEVABLE_STEPS * jump) {
      // It is the same history, in coarser steps from here on.
      return accept();
    }
    if (longer == 0 || isLeap(longer)) {
      return reject(0);
    }
    retract();
    double from = last;
    double to = held[0];
    double wrap = wrapBetween(from, to);
    double before = offset;
    if (resumesFormerMeter(to)) {
      offset = Math.max(formerOffset, hours() - to);
    } else if (!Double.isNaN(wrap)) {
      offset += wrap;
    } else {
      // A meter that shows next to nothing was fitted at zero, and that little is work.
      offset = hours() - (to <= usualStep() ? 0 : to);
    }
    formerLast = Double.isNaN(wrap) ? from : Double.NaN;
    formerOffset = before;
    last = to;
    verdicts.rebase(!Double.isNaN(wrap), from, to);
    return accept();
  }

  private double usualStep() {
    return Math.max(SLACK_HOURS, USUAL_STEPS * steps.typical()) + unmeteredHours;
  }

  /** The longest step that is shown on the word of one reading. */
  private double believableStep() {
    if (!steps.known()) {
      return MAX_LONE_READING;
    }
    // Two inspections that happen to be close say little of when the third will be.
    boolean inspections = steps.areFew() && steps.largest() > A_DAY_HOURS;
    return Math.max(BELIEVABLE_STEPS * steps.largest(), inspections ? 2 * last : 0);
  }

  private boolean isLeap(double step) {
    return steps.known()
        && step > Math.max(A_DAY_HOURS, LEAP_STEPS * steps.typical()) + unmeteredHours;
  }

  private boolean isAnotherMeter(double reading) {
    double step = reading - last;
    if (step < 0) {
      // A meter that lost a little at a power cut is the same meter, and will catch up.
      double little = Math.min(last / 10, Math.max(2, LEAP_STEPS * steps.typical()));
      return -step > Math.max(SLACK_HOURS, steps.known() ? little : last / 10);
    }
    double believable = BELIEVABLE_STEPS * Math.max(LEAP_STEPS * steps.typical(), steps.largest());
    double most = Math.max(settings.maxJumpHours, believable);
    return isLeap(step) && (step > most || resumesFormerMeter(reading));
  }

  /** An engine unit may send nonsense for a while, and then its true hours again. */
  private boolean resumesFormerMeter(double reading) {
    return reading >= formerLast && reading + formerOffset <= hours() + A_DAY_HOURS + usualStep();
  }

  private double wrapBetween(double from, double to) {
    if (!Double.isNaN(settings.rollsOverAt)) {
      double gap = settings.rollsOverAt - from + to;
      return to < from && gap >= 0 && gap < settings.rollsOverAt / 10
          ? settings.rollsOverAt
          : Double.NaN;
    }
    for (double wrap : WRAPS) {
      if (to < from && from < wrap && wrap - from + to <= 2 * usualStep()) {
        return wrap;
      }
    }
    return Double.NaN;
  }

  private boolean accept() {
    double step = held[0] - last;
    leapt = isLeap(step);
    if (step > 0) {
      steps.add(step);
    }
    if (step != 0) {
      unmeteredHours = 0;
    }
    last = held[0];
    boolean wasShown = shownCount > 0;
    shownCount -= wasShown ? 1 : 0;
    verdicts.accept(remove(0), wasShown);
    return true;
  }

  private boolean reject(int index) {
    if (index < shownCount) {
      retract();
    }
    verdicts.reject(remove(index));
    return true;
  }

  private void retract() {
    double hours = shownHours();
    shownCount = 0;
    if (!Double.isNaN(hours)) {
      verdicts.retract(hours);
    }
  }

  private int remove(int index) {
    int slot = slots[index];
    heldCount--;
    System.arraycopy(held, index + 1, held, index, heldCount - index);
    System.arraycopy(slots, index + 1, slots, index, heldCount - index);
    slots[heldCount] = slot;
    return slot;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    steps.visitState(visitor);
    last = visitor.visit(last);
    offset = visitor.visit(offset);
    formerLast = visitor.visit(formerLast);
    formerOffset = visitor.visit(formerOffset);
    unmeteredHours = visitor.visit(unmeteredHours);
  }
}
