package org.hoursleft.agent.sampling;

import java.util.List;
import org.hoursleft.agent.alarm.internal.Alarm;
import org.hoursleft.agent.alarm.internal.Alarm.Change;
import org.hoursleft.agent.alarm.internal.AlarmSettings;
import org.hoursleft.agent.hours.Moment;
import org.hoursleft.agent.sampling.Event.Kind;
import org.hoursleft.agent.sensor.Channels;

/** Shows each frame to the alarms as it arrives, before it may be held for its working hours. */
final class AlarmWatch {
  private final Moment now = new Moment();
  private final Channels live;
  private final Alarm[] alarms;
  private final EventQueue queue;
  private final double[] numbers = new double[5];

  AlarmWatch(List<AlarmSettings> settings, Channels channels, EventQueue queue) {
    this.queue = queue;
    live = channels.newLiveView(now);
    alarms = settings.stream().map(one -> new Alarm(one, live)).toArray(Alarm[]::new);
  }

  void resumeActive(int alarm) {
    alarms[alarm].resumeActive();
  }

  /** A change for which the queue has no room is asked for again at the next reading. */
  void onFrame(double[] frame, long nanos, double hours) {
    if (alarms.length == 0) {
      return;
    }
    now.setNanos(nanos);
    live.take(frame, false);
    for (int i = 0; i < alarms.length; i++) {
      Alarm alarm = alarms[i];
      Change change = alarm.onFrame(nanos);
      if (change != Change.NONE) {
        numbers[0] = i;
        numbers[1] = change == Change.CLEAR ? 0 : 1;
        numbers[2] = alarm.signal().index();
        numbers[3] = alarm.signal().fresh();
        numbers[4] = alarm.threshold();
        if (queue.offer(Kind.ALARM, 0, hours, Double.NaN, numbers, numbers.length)) {
          alarm.accept(change);
        }
      }
    }
  }
}
