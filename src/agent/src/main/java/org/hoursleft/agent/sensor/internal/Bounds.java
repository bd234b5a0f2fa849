package org.hoursleft.agent.sensor.internal;

/** The ends of a raw signal's range. */
public interface Bounds {
  /** The value itself, or the bound that it has passed. */
  double nearest(double value);

  /** Whether a sensor with this range has reached one of its ends. */
  boolean isAtOrPastEnd(double value);
}
