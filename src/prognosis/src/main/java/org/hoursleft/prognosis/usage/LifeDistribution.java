package org.hoursleft.prognosis.usage;

import org.hoursleft.prognosis.Remaining;

/** The distribution of the whole life of a kind of part. Immutable; no method allocates. */
public interface LifeDistribution {
  /**
   * The hours within which a part that still works at this age fails with this probability.
   *
   * @param ageHours 0 or more
   * @param probability strictly between 0 and 1
   */
  double residualHours(double ageHours, double probability);

  /**
   * Sets every knot of the residual life at this age.
   *
   * @since 0.2.0
   */
  default void fillResidual(double ageHours, Remaining into) {
    double hours = 0;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      hours = Math.max(hours, residualHours(ageHours, Remaining.probabilityAt(knot)));
      into.set(knot, hours);
    }
  }
}
