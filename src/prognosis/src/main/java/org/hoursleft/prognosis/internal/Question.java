package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.AgeCount;

/** What an {@link Assessor} is asked. */
public final class Question {
  /** What to make of a reading that is in doubt. */
  public enum Belief {
    LEFT_OUT,
    /** It counts as the largest jump that would not have been doubted. */
    IN_PART,
    /** It counts as a step. */
    WHOLLY
  }

  /** Not before the last observation; NaN if no valid age is known. */
  public double age;

  /** That of the first observation or, if there is none, the present age. */
  public double firstAge;

  public AgeCount count = AgeCount.FROM_NEW;
  public Belief belief = Belief.LEFT_OUT;

  public boolean ageIsKnown() {
    return count == AgeCount.FROM_NEW;
  }
}
