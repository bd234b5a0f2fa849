package org.hoursleft.prognosis.wear;

/** Which way a parameter moves as the part wears. */
public enum Direction {
  RISING,
  FALLING,
  /** From the first readings towards the limit. */
  TOWARDS_LIMIT
}
