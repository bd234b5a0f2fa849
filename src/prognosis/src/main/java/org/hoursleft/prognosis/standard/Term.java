package org.hoursleft.prognosis.standard;

/** One summand of a link, without its coefficient. Immutable. */
public interface Term {
  /** The array holds a value for each parameter. */
  double at(double[] y);
}
