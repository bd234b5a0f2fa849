package org.hoursleft.fleet.ingest;

import java.util.Comparator;
import org.hoursleft.fleet.message.Urgency;
import org.jspecify.annotations.Nullable;

/** Where a part stands in the queue for attention. A machine stands where its first part does. */
record Rank(int urgency, double p10, @Nullable String part) {
  private static final double UNKNOWN_HOURS = 1e300;

  /** That of a machine with no parts. */
  static final Rank NONE = new Rank(Urgency.STATES.indexOf(Urgency.NO_DATA), UNKNOWN_HOURS, null);

  static final Comparator<Rank> ORDER =
      Comparator.comparingInt(Rank::urgency)
          .thenComparingDouble(Rank::p10)
          .thenComparing(Rank::part, Comparator.nullsLast(Comparator.<String>naturalOrder()));

  /** Unknown hours sort last. */
  static Rank of(Part part) {
    double p10 = Double.isNaN(part.p10()) ? UNKNOWN_HOURS : part.p10();
    return new Rank(Urgency.STATES.indexOf(part.state()), p10, part.name());
  }
}
