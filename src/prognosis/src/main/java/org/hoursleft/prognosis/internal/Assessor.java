package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.StateVisitor;

/**
 * The stages of a forecaster before the verdict. It gives numbers and findings, and leaves to the
 * {@link Judge} what they mean. No method allocates.
 */
public interface Assessor {
  /** Takes an observation at a valid age, not before the last. Returns whether it was of use. */
  boolean update(double age, double[] reading);

  /** Begins the forecast, fills in its numbers, and fills the findings, which come cleared. */
  void assess(double age, Forecast into, Findings findings);

  void reset();

  void visitState(StateVisitor visitor);
}
