package org.hoursleft.simulator.score;

import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/**
 * What an agent said in one forecast record. Unknown numbers are NaN.
 *
 * @param hours the machine's working hours when it was said
 * @param age the part's age from which the remaining hours count
 */
public record Said(
    String part,
    double hours,
    double installedAt,
    double age,
    String state,
    double p10,
    double p50,
    double p90) {

  /** Null for a record of another type. */
  public static @Nullable Said in(Node record) {
    if (!record.text("type", "").equals("forecast")) {
      return null;
    }
    Node remaining = record.find("remaining");
    return new Said(
        record.get("part").text(),
        record.number("hours", Double.NaN),
        record.number("installed_at", 0),
        record.number("age", Double.NaN),
        record.get("state").text(),
        remaining == null ? Double.NaN : remaining.number("p10", Double.NaN),
        remaining == null ? Double.NaN : remaining.number("p50", Double.NaN),
        remaining == null ? Double.NaN : remaining.number("p90", Double.NaN));
  }

  /** Whether it states a life at all, even if only "beyond the horizon". */
  public boolean isEstimate() {
    return state.equals("ok") || isWarning();
  }

  boolean isWarning() {
    return state.equals("plan") || isAlarm();
  }

  /** Whether it tells the owner to stop and mend the part. */
  public boolean isAlarm() {
    return state.equals("urgent") || state.equals("worn");
  }

  /** A bound that is unknown lies beyond the horizon. */
  boolean covers(double trueHoursLeft) {
    return p10 <= trueHoursLeft && (Double.isNaN(p90) || trueHoursLeft <= p90);
  }
}
