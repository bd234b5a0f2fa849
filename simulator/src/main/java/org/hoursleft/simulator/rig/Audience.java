package org.hoursleft.simulator.rig;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoursleft.simulator.score.Said;

/** Follows the broker while rigs play, and scores each forecast against its machine's truth. */
public final class Audience {
  private static final int SLICE_MILLIS = 250;

  /** An agent whose newest record is this near the end has no backlog left. */
  private static final double CAUGHT_UP_HOURS = 30;

  private static final int QUIET_MILLIS_CAUGHT_UP = 1000;
  private static final int QUIET_MILLIS_BEHIND = 10_000;

  /** Hears each forecast, in the order of arrival. */
  public interface Listener {
    /** {@code json} is the record as it came; the truth is NaN for a part that is not simulated. */
    void heard(Rig rig, Said said, double trueHoursLeft, String json);
  }

  private final Map<String, Rig> rigs = new HashMap<>();
  private final Map<Rig, Double> newestHours = new HashMap<>();

  private Audience() {}

  /** Returns when every play is over and the agents have nothing more to send. */
  public static void follow(RecordFeed feed, List<Rig> rigs, Listener listener)
      throws IOException, InterruptedException {
    Audience audience = new Audience();
    rigs.forEach(rig -> audience.rigs.put(rig.machine().scenario().machine(), rig));
    int quietMillis = 0;
    while (quietMillis == 0 || quietMillis < audience.quietMillisNeeded()) {
      boolean over = rigs.stream().allMatch(Rig::isOver);
      for (Rig rig : rigs) {
        rig.requireHealthy();
      }
      RecordFeed.Received record = feed.next(SLICE_MILLIS);
      quietMillis = record == null && over ? quietMillis + SLICE_MILLIS : 0;
      if (record != null) {
        audience.take(record, listener);
      }
    }
  }

  private void take(RecordFeed.Received record, Listener listener) {
    Rig rig = rigs.get(record.fields().text("machine", ""));
    Said said = Said.in(record.fields());
    if (rig != null) {
      rig.score().addIfAlarm(record.fields());
    }
    if (rig != null && said != null) {
      newestHours.put(rig, said.hours());
      listener.heard(rig, said, rig.score().add(said), record.json());
    }
  }

  private int quietMillisNeeded() {
    for (Rig rig : rigs.values()) {
      if (newestHours.getOrDefault(rig, 0.0) < rig.machine().hours() - CAUGHT_UP_HOURS) {
        return QUIET_MILLIS_BEHIND;
      }
    }
    return QUIET_MILLIS_CAUGHT_UP;
  }
}
