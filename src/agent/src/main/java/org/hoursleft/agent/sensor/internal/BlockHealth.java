package org.hoursleft.agent.sensor.internal;

import org.hoursleft.agent.state.Stateful;
import org.hoursleft.prognosis.StateVisitor;

/**
 * Judges a fast sensor by the results of its blocks. A result may wait in a frame for its working
 * hours, so it carries its own marks: 0 for a block in which no sample differed, and a minus sign
 * for a clipped one. No statistic is negative by itself.
 */
public final class BlockHealth implements Stateful {
  /** A fault begins after this many more bad blocks than good ones, and ends in the same way. */
  private static final int BLOCKS_TO_TELL = 5;

  private final Score flat = new Score();
  private final Score clipping = new Score();

  /**
   * Marks the result of a clipped block. It is too low, but leaving it out would hide the worst
   * vibration. Only one that is useless is put outside every range.
   */
  static double clipped(double result, boolean useless) {
    return useless && result > 0 ? Double.POSITIVE_INFINITY : -result;
  }

  /** Returns the result without its mark. With the engine stopped a sensor may lie still. */
  public double see(double result, boolean stopped) {
    if (!stopped) {
      flat.add(result == 0);
      clipping.add(result < 0);
    }
    return Math.abs(result);
  }

  public boolean isFlat() {
    return flat.holds;
  }

  public boolean isClipped() {
    return clipping.holds;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    flat.visitState(visitor);
    clipping.visitState(visitor);
  }

  private static final class Score {
    private int points;
    private boolean holds;

    void add(boolean bad) {
      points = Math.max(0, Math.min(BLOCKS_TO_TELL, points + (bad ? 1 : -1)));
      holds = points == BLOCKS_TO_TELL || (holds && points > 0);
    }

    void visitState(StateVisitor visitor) {
      points = visitor.visitInt(points);
      holds = visitor.visitFlag(holds);
    }
  }
}
