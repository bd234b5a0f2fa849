package org.hoursleft.fleet.message;

import java.util.List;

/** The states of a part, in the order in which a fleet is listed. */
public final class Urgency {
  /** The database holds positions in this list. */
  public static final List<String> STATES =
      List.of("worn", "urgent", "plan", "ok", "learning", "no_data");

  public static final String NO_DATA = "no_data";

  private Urgency() {}

  /** Whether somebody should order or change the part. */
  public static boolean needsAction(String state) {
    return STATES.indexOf(state) < STATES.indexOf("ok");
  }

  /** Whether the state lacks evidence from readings. It may still come with a forecast by age. */
  public static boolean isUnknown(String state) {
    return STATES.indexOf(state) > STATES.indexOf("ok");
  }
}
