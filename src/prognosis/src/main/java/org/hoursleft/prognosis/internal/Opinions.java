package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.Remaining;

/**
 * What each estimator makes of one unit, in typical lives. Training weighs these without a unit.
 */
public final class Opinions {
  /** By the fleet's lives. */
  public final Remaining age = new Remaining();

  /** By the rate bank, if it fits at all; and by the life grid, which fits from 0 to 1. */
  public final Remaining bank = new Remaining();

  public boolean bankFits;
  public final Remaining grid = new Remaining();
  public double gridFit;

  /** By the unit's own trend, if that has turned to faster wear. */
  public final Remaining own = new Remaining();

  public boolean turned;

  /** By the fleet's fast phases, if the unit has left its plateau. */
  public final Remaining fastPhase = new Remaining();

  public boolean inFastPhase;

  /** The present level, from 0 (new) to 1 (the limit). */
  public double wear;

  public void copyFrom(Opinions other) {
    age.copyFrom(other.age);
    bank.copyFrom(other.bank);
    bankFits = other.bankFits;
    grid.copyFrom(other.grid);
    gridFit = other.gridFit;
    own.copyFrom(other.own);
    turned = other.turned;
    fastPhase.copyFrom(other.fastPhase);
    inFastPhase = other.inFastPhase;
    wear = other.wear;
  }
}
