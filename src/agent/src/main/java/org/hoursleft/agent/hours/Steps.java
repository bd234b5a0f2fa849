package org.hoursleft.agent.hours;

import java.util.Arrays;
import org.hoursleft.prognosis.StateVisitor;

/** The last few advances of a meter, against which the next is judged. */
final class Steps {
  private static final int KEPT = 5;

  private final double[] steps = new double[KEPT];
  private final double[] sorted = new double[KEPT];
  private int count;
  private double typical;
  private double largest;

  void add(double step) {
    System.arraycopy(steps, 0, steps, 1, KEPT - 1);
    steps[0] = step;
    count = Math.min(KEPT, count + 1);
    System.arraycopy(steps, 0, sorted, 0, count);
    Arrays.sort(sorted, 0, count);
    typical = sorted[(count - 1) / 2];
    largest = sorted[count - 1];
  }

  boolean known() {
    return count > 0;
  }

  boolean areFew() {
    return count < 3;
  }

  /** The median, or 0. */
  double typical() {
    return typical;
  }

  double largest() {
    return largest;
  }

  void visitState(StateVisitor visitor) {
    visitor.visitAll(steps);
    count = visitor.visitInt(count);
    typical = visitor.visit(typical);
    largest = visitor.visit(largest);
  }
}
