package org.hoursleft.prognosis.standard;

/** One way from readings to residual life: the printed one or the corrected one. */
interface Method {
  /** How many readings of each parameter it takes. */
  int readingsNeeded();

  /** Fills in the level, the estimates and, if there is one, the life; returns the outcome. */
  Worksheet.Outcome solve(Worksheet sheet, Inspection inspection);

  /**
   * After a solution with a life: the residual life at this normal score, or NaN beyond the
   * horizon. The answer is known to be {@code atLeast} or more.
   */
  double residualLife(double score, double atLeast);

  /** After a solution with a life: the link's value expected at a later age. */
  double levelAt(double age, double score);
}
