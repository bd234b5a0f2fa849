package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.Warning;

/** The judge's memory: the worst that has been said of a part since it last really improved. */
final class StandingWarning {
  /** From here on a warning rests on wear that was seen, and not only on a projection. */
  static final double HALF_WORN = 0.5;

  /** Wear must fall back by this much; a sensor drifts and a filter errs by less. */
  private static final double REAL_IMPROVEMENT = 0.1;

  /** A mere projection is withdrawn once p10 is this many times what it was. */
  private static final double REAL_RELIEF = 2;

  /** An improvement lasts once it has held for this many readings and this share of the age. */
  private static final int LASTING_READINGS = 5;

  private static final double LASTING_SHARE_OF_AGE = 0.01;

  /** The lowest p10, and the lowest hours that were firm enough to make the part urgent. */
  private double lowestHours;

  private double lowestFirmHours;
  private double highestWear;
  private boolean nearLimit;

  private boolean worn;
  private int betterReadings;
  private double betterSinceAge;

  StandingWarning() {
    clear();
  }

  void note(Forecast forecast, Findings findings, boolean near, double firm, boolean inspected) {
    double wear = findings.wear;
    double p10 = forecast.remaining().p10();
    double hours = Double.isNaN(p10) ? Double.POSITIVE_INFINITY : p10;
    boolean fellBack = wear < highestWear - REAL_IMPROVEMENT;
    boolean projection = highestWear < HALF_WORN && !worn && !findings.leftPlateau;
    boolean relieved = projection && hours > REAL_RELIEF * lowestHours;
    betterReadings = fellBack || relieved ? betterReadings + 1 : 0;
    betterSinceAge = betterReadings > 1 ? betterSinceAge : forecast.age();
    // A projection is refuted only once the part has outlasted it.
    double needed = fellBack ? LASTING_SHARE_OF_AGE * forecast.age() : lowestHours;
    boolean lasts = betterReadings >= LASTING_READINGS && forecast.age() - betterSinceAge >= needed;
    if (lasts || (inspected && (fellBack || Double.isNaN(wear)))) {
      clear();
    }
    lowestHours = Math.min(lowestHours, hours);

    lowestFirmHours = firm < lowestFirmHours ? firm : lowestFirmHours;
    highestWear = wear > highestWear ? wear : highestWear;
    nearLimit |= near;

    worn |= findings.hasLimit && forecast.basis() == Basis.WORN;
  }

  void applyTo(Forecast forecast) {
    forecast.verdict().planAt(lowestHours);
    forecast.verdict().holdAt(lowestFirmHours);
    if (worn && forecast.basis() != Basis.WORN) {
      forecast.markWorn();
      forecast.verdict().warn(Warning.WARNING_STANDS);
    }
  }

  boolean wasNearLimit() {
    return nearLimit;
  }

  void clear() {
    lowestHours = Double.POSITIVE_INFINITY;
    lowestFirmHours = Double.POSITIVE_INFINITY;
    highestWear = Double.NEGATIVE_INFINITY;
    nearLimit = false;

    worn = false;
    betterReadings = 0;
    betterSinceAge = 0;
  }

  void visitState(StateVisitor visitor) {
    lowestHours = visitor.visit(lowestHours);
    lowestFirmHours = visitor.visit(lowestFirmHours);
    highestWear = visitor.visit(highestWear);
    nearLimit = visitor.visitFlag(nearLimit);

    worn = visitor.visitFlag(worn);
    betterReadings = visitor.visitInt(betterReadings);
    betterSinceAge = visitor.visit(betterSinceAge);
  }
}
