package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.StateVisitor;

/** Adds up the steps towards the limit that have been neither undone nor looked at. */
public final class Damage {
  /** What is left of steps below this share of the way is the error in measuring their undoing. */
  public static final double UNDONE_WEAR = 0.1;

  /** A step undoes the one before if under this share of it is left. */
  private static final double UNDONE_SHARE = 1 / 3.0;

  private double size;
  private double sizeBefore;
  private double lastStep;

  /** The step is positive towards the limit. A repair does not pay for later damage. */
  public void add(double step) {
    if (step == 0) {
      return;
    }
    boolean undoes = Math.abs(step + lastStep) < UNDONE_SHARE * Math.abs(lastStep);
    double after = undoes ? sizeBefore : Math.max(0, size + step);
    sizeBefore = size;
    size = after;
    lastStep = undoes ? 0 : step;
  }

  public double size() {
    return size;
  }

  public void clear() {
    size = 0;
    sizeBefore = 0;
    lastStep = 0;
  }

  public void visitState(StateVisitor visitor) {
    size = visitor.visit(size);
    sizeBefore = visitor.visit(sizeBefore);
    lastStep = visitor.visit(lastStep);
  }
}
