package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.filter.Digest;
import org.hoursleft.prognosis.filter.Readings;
import org.hoursleft.prognosis.filter.Track;

/**
 * Follows a unit's lowest steady level and its rise above that. Its averages run over time, not
 * over readings, so it finds the same from dense readings as from sparse ones. Time is in typical
 * lives, and levels run from 0 (new) to 1.
 */
public final class Plateau {
  /** Half as much again as the lowest level is the onset in 15 of 17 laboratory bearings. */
  private static final double ONSET_RATIO = 0.5;

  /** However low its plateau lies, a unit has left it by half the way. */
  private static final double MOST_RISE = 0.5;

  /** The steady level is a mean over this time, which is short beside running in. */
  private static final double STEADY_TIME = 0.02;

  /** It is also a mean over at least this many readings. */
  private static final int STEADY_READINGS = 4;

  /** The present level is a mean over this time, which is short beside a fast phase. */
  private static final double PRESENT_TIME = 0.002;

  /**
   * An onset holds until even the steady level's rise is back under this share of what set it off.
   */
  private static final double HEALED_SHARE = 0.5;

  private final double zero;
  private final double leastRise;
  private final Digest digest = new Digest(Readings.BINS);
  private final Track track = new Track(Readings.BINS);
  private int count;
  private double firstTime;
  private double time;
  private double last;
  private double beforeLast;
  private double steady;
  private double present;
  private double lowest;
  private double onset;

  /**
   * @param zero the level of a reading of 0, or NaN if ratios of readings mean nothing
   * @param leastRise the smallest rise that is an onset
   */
  public Plateau(double zero, double leastRise) {
    this.zero = zero;
    this.leastRise = leastRise;
    clear();
  }

  public void add(double now, double reading) {
    // The median of three readings drops a spike.
    double level = count < 2 ? reading : StartLevel.median(reading, last, beforeLast);
    double elapsed = now - time;
    firstTime = count == 0 ? now : firstTime;
    count = Math.min(count + 1, Integer.MAX_VALUE - 1);
    double weight = Math.min(1.0 / STEADY_READINGS, -Math.expm1(-elapsed / STEADY_TIME));
    // A stop of the machine reads as a deep dip, which must not become the baseline.
    double floor = count <= STEADY_READINGS ? level : Math.min(steady, lowest) - onsetRise() / 2;
    double pull = Math.max(level, floor) - steady;
    steady += Math.max(weight, 1.0 / count) * pull;
    present += Math.max(-Math.expm1(-elapsed / PRESENT_TIME), 1.0 / count) * (level - present);
    boolean settled = count >= STEADY_READINGS && now - firstTime >= STEADY_TIME / 2;
    lowest = settled ? Math.min(lowest, steady) : steady;
    if (settled && present - lowest >= onsetRise()) {
      onset = Double.isNaN(onset) ? now : onset;
    } else if (Math.max(present, steady) - lowest < HEALED_SHARE * onsetRise()) {
      onset = Double.NaN;
    }
    digest.add(now, level);
    time = now;
    beforeLast = last;
    last = reading;
  }

  /** The time at which the unit left its plateau, or NaN. */
  public double onset() {
    return onset;
  }

  /** The present level less the lowest steady one. */
  public double rise() {
    return present - lowest;
  }

  /** Whether the newest reading, were it no spike, would be off the plateau. */
  public boolean lastReadingIsHigh() {
    return count > STEADY_READINGS && last - lowest >= onsetRise();
  }

  /**
   * The time that the second half of the rise took, up to the present level or the last reading.
   */
  public double riseTime(boolean toLastReading) {
    digest.copyTo(track);
    double half = (lowest + (toLastReading ? last : present)) / 2;
    if (track.level(track.size() - 1) <= half && !toLastReading) {
      // It is falling back, so the whole time since the onset is all that its rise can tell.
      return Math.max(STEADY_TIME, time - onset);
    }
    int below = lastPointBelow(half);
    double crossed = track.age(below);
    if (below < track.size() - 1 && track.level(below) <= half) {
      double share = (half - track.level(below)) / (track.level(below + 1) - track.level(below));
      crossed += share * (track.age(below + 1) - crossed);
    }
    return Math.max(PRESENT_TIME, time - crossed);
  }

  /** The point after which the track is mostly above the level, so that one dip does not count. */
  private int lastPointBelow(double level) {
    int found = track.size() - 1;
    double lead = 0;
    double best = 0;
    for (int i = track.size() - 1; i > 0; i--) {
      lead += Math.copySign(track.age(i) - track.age(i - 1), track.level(i) - level);
      if (lead > best) {
        best = lead;
        found = i - 1;
      }
    }
    return found;
  }

  private double onsetRise() {
    double byRatio = Math.min(MOST_RISE, ONSET_RATIO * (lowest - zero));
    return byRatio > leastRise ? byRatio : leastRise;
  }

  public void clear() {
    digest.clear();
    count = 0;
    firstTime = 0;
    time = 0;
    last = 0;
    beforeLast = 0;
    steady = 0;
    present = 0;
    lowest = 0;
    onset = Double.NaN;
  }

  public void visitState(StateVisitor visitor) {
    digest.visitState(visitor);
    count = visitor.visitInt(count);
    firstTime = visitor.visit(firstTime);
    time = visitor.visit(time);
    last = visitor.visit(last);
    beforeLast = visitor.visit(beforeLast);
    steady = visitor.visit(steady);
    present = visitor.visit(present);
    lowest = visitor.visit(lowest);
    onset = visitor.visit(onset);
  }
}
