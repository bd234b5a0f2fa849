package org.hoursleft.agent.state;

import org.hoursleft.prognosis.StateVisitor;

/** Something that continues after a restart. */
public interface Stateful {
  /** Passes every number worth keeping to the visitor, always in the same order. */
  void visitState(StateVisitor visitor);
}
