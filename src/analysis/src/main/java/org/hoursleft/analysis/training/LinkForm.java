package org.hoursleft.analysis.training;

/** The form of a link that is fitted from paired readings. */
public enum LinkForm {
  /** The simplest of the others that units left out of the fit do not clearly speak against. */
  AUTO,
  /** c + Σ a·y */
  LINEAR,
  /** c + Σ a·y^β, with a β for each column. */
  POWER,
  /** A monotone spline of c + Σ a·y. */
  MONOTONE
}
