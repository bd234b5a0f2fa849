package org.hoursleft.prognosis;

/**
 * What the ages that a {@link Forecaster} is given say of the part's true age.
 *
 * @since 0.2.0
 */
public enum AgeCount {
  /** They count from when the part was new. */
  FROM_NEW,
  /** They are the machine's hours. Nobody knows whether the part was changed before the first. */
  AT_MOST,
  /** They count from when watching began, on a machine whose hours are unknown. */
  AT_LEAST
}
