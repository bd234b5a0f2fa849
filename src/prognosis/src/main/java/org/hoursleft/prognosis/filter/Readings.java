package org.hoursleft.prognosis.filter;

import org.hoursleft.prognosis.StateVisitor;

/**
 * One parameter's readings, with spikes taken out. A reading that jumps is held until the next one:
 * if that comes back, the jump was a spike. If it stays and the jump is large, it is a step, and
 * the past is moved to the new level so that the step is not taken for a rate.
 */
public final class Readings {
  /** The bins that a forecaster keeps. */
  public static final int BINS = 32;

  private static final double JUMP_SIGMAS = 8;
  private static final double JUMP_SLOPES = 4;
  private static final double LEAST_JUMP = 0.02;
  private static final double LEAST_STEP = 0.2;
  private static final int TRUSTED_SAMPLES = 5;

  private final Digest digest;
  private final NoiseGauge gauge = new NoiseGauge();
  private final double limit;
  private final double usualSlope;
  private final double usualNoiseSd;
  private double range;
  private double firstAge;
  private double heldAge;
  private double heldLevel;
  private boolean holding;
  private boolean stepped;

  /** The usual slope and noise are those of the fleet, or 0 where there is none. */
  public Readings(int bins, double limit, double usualSlope, double usualNoiseSd) {
    this.digest = new Digest(bins);
    this.limit = limit;
    this.usualSlope = Math.abs(usualSlope);
    this.usualNoiseSd = usualNoiseSd;
  }

  /** Ages must not decrease. */
  public void add(double age, double level) {
    if (digest.size() == 0) {
      begin(age, level);
      return;
    }
    if (holding) {
      holding = false;
      settleHeld(age, level);
    }
    if (Math.abs(level - gauge.lastLevel()) > tolerance(age - gauge.lastAge())) {
      heldAge = age;
      heldLevel = level;
      holding = true;
    } else {
      accept(age, level);
    }
  }

  public boolean isEmpty() {
    return digest.size() == 0;
  }

  public void copyTo(Track track) {
    digest.copyTo(track);
  }

  public NoiseGauge gauge() {
    return gauge;
  }

  public double firstAge() {
    return firstAge;
  }

  /** The newest reading that is not being held. */
  public double lastLevel() {
    return gauge.lastLevel();
  }

  /** Whether the level has stepped, so that the past no longer shows where the part started. */
  public boolean stepped() {
    return stepped;
  }

  public void clear() {
    digest.clear();
    gauge.clear();
    range = 0;
    firstAge = 0;
    heldAge = 0;
    heldLevel = 0;
    holding = false;
    stepped = false;
  }

  public void visitState(StateVisitor visitor) {
    digest.visitState(visitor);
    gauge.visitState(visitor);
    range = visitor.visit(range);
    firstAge = visitor.visit(firstAge);
    heldAge = visitor.visit(heldAge);
    heldLevel = visitor.visit(heldLevel);
    holding = visitor.visitFlag(holding);
    stepped = visitor.visitFlag(stepped);
  }

  private void begin(double age, double level) {
    clear();
    range = Math.abs(limit - level);
    firstAge = age;
    accept(age, level);
  }

  private void settleHeld(double age, double level) {
    double jump = heldLevel - gauge.lastLevel();
    boolean cameBack = (level - gauge.lastLevel()) / jump < 0.5;
    if (cameBack) {
      return;
    }
    boolean stayed = Math.abs(level - heldLevel) < Math.abs(jump) / 4;
    if (stayed && digest.size() == 1 && Math.abs(jump) > range / 2) {
      // Two readings agree and the very first does not: that one was the spike.
      begin(heldAge, heldLevel);
      return;
    }
    if (stayed
        && gauge.samples() >= TRUSTED_SAMPLES
        && Math.abs(jump) > LEAST_STEP * range
        && Math.abs(level - heldLevel) < tolerance(age - heldAge)) {
      digest.shiftLevels(jump);
      gauge.shiftLevels(jump);
      stepped = true;
    }
    accept(heldAge, heldLevel);
  }

  private double tolerance(double elapsed) {
    boolean trusted = gauge.samples() >= TRUSTED_SAMPLES;
    double noiseSd = Math.max(Math.sqrt(gauge.variance()), trusted ? 0 : 2 * usualNoiseSd);
    double slope = Math.max(usualSlope, Math.abs(digest.recentSlope()));
    // With nothing to go by, only a jump as large as the whole way to the limit is doubted.
    double least = trusted || usualSlope > 0 ? LEAST_JUMP * range : range;
    return least + JUMP_SIGMAS * noiseSd + JUMP_SLOPES * slope * elapsed;
  }

  private void accept(double age, double level) {
    digest.add(age, level);
    gauge.add(age, level);
  }
}
