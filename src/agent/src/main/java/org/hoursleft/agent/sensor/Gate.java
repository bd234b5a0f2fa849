package org.hoursleft.agent.sensor;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Conditions that must all hold, each a range of one signal. With none, it is always open. */
public final class Gate {
  private final Channel[] channels;
  private final Range[] ranges;

  public Gate(Map<String, Range> conditions, Channels all) {
    channels = conditions.keySet().stream().map(all::get).toArray(Channel[]::new);
    ranges = conditions.values().toArray(new Range[0]);
  }

  public List<Channel> channels() {
    return Arrays.asList(channels);
  }

  /** False while any of its signals is unknown. */
  public boolean isOpen() {
    for (int i = 0; i < channels.length; i++) {
      if (!ranges[i].holds(channels[i].current())) {
        return false;
      }
    }
    return true;
  }

  public boolean isKnown() {
    for (Channel channel : channels) {
      if (Double.isNaN(channel.current())) {
        return false;
      }
    }
    return true;
  }
}
