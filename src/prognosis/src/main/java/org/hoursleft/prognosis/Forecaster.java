package org.hoursleft.prognosis;

/**
 * Follows one unit. No method allocates, and each costs the same at the millionth reading as at the
 * first. One thread owns an instance.
 */
public interface Forecaster {
  /**
   * Takes one observation.
   *
   * @param age working hours since the part was new; equal to the last age is allowed
   * @param reading laid out as {@link Model#columns()}; NaN where a column was not measured
   * @return false if nothing was learned: the age went back, or no column held a usable number
   */
  boolean update(double age, double[] reading);

  /** Forecasts from the age of the last observation. */
  void forecast(Forecast into);

  /** Forecasts from a later age, for a part that has worked on without being observed. */
  void forecastAt(double age, Forecast into);

  /** Starts anew, as after a replacement. */
  void reset();

  /** Passes every number that changes to the visitor, always in the same order. */
  void visitState(StateVisitor visitor);
}
