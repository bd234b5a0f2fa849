package org.hoursleft.prognosis.wear;

/** The third stage: one way to tell a unit's life. Estimators know nothing of each other. */
interface Estimator {
  /** Fills the estimate, which comes cleared. It allocates nothing. */
  void estimate(Referred unit, Estimate into);
}
