package org.hoursleft.agent.sensor;

import org.hoursleft.agent.state.Stateful;
import org.hoursleft.prognosis.StateVisitor;

/** Computes a signal from others. */
interface Derivation extends Stateful {
  /** Called once a frame, after its inputs have taken it. NaN if there is no new value. */
  double next(boolean stopped);

  @Override
  default void visitState(StateVisitor visitor) {}
}
