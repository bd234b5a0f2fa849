package org.hoursleft.prognosis.standard;

import org.hoursleft.prognosis.StateVisitor;

/** The newest measurement of the direct parameter itself; NaN if there was none. */
final class Inspection {
  double age = Double.NaN;
  double value = Double.NaN;

  void set(double age, double value) {
    this.age = age;
    this.value = value;
  }

  boolean exists() {
    return !Double.isNaN(age);
  }

  void visitState(StateVisitor visitor) {
    set(visitor.visit(age), visitor.visit(value));
  }
}
