package org.hoursleft.agent.hours;

import org.hoursleft.agent.state.Stateful;
import org.hoursleft.prognosis.StateVisitor;

/** The present, as everything that samples sees it. Guarded by the sampler's lock. */
public final class Moment implements Stateful {
  private long nanos;
  private double hours = Double.NaN;
  private double watchedHours;
  private double advances;

  /** Monotonic time. */
  public long nanos() {
    return nanos;
  }

  public void setNanos(long nanos) {
    this.nanos = nanos;
  }

  /** The machine's working hours, which never go back; NaN until they are known. */
  public double hours() {
    return hours;
  }

  /** The part of the working hours that passed while the agent was reading. */
  public double watchedHours() {
    return watchedHours;
  }

  /** How often the hours have moved; tells a long silence from one coarse step of the meter. */
  public double advances() {
    return advances;
  }

  /** Returns whether the hours moved. */
  public boolean advanceTo(double newHours, boolean watched) {
    if (Double.isNaN(newHours) || newHours <= hours) {
      return false;
    }
    if (watched && !Double.isNaN(hours)) {
      watchedHours += newHours - hours;
    }
    hours = newHours;
    advances++;
    return true;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    hours = visitor.visit(hours);
    watchedHours = visitor.visit(watchedHours);
    advances = visitor.visit(advances);
  }
}
