package org.hoursleft.prognosis.usage;

/** The distribution of the whole life of a kind of part. Immutable; no method allocates. */
public interface LifeDistribution {
  /**
   * The hours within which a part that still works at this age fails with this probability.
   *
   * @param ageHours 0 or more
   * @param probability strictly between 0 and 1
   */
  double residualHours(double ageHours, double probability);
}
