package org.hoursleft.agent.uplink;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.hoursleft.agent.journal.Entry;
import org.hoursleft.agent.journal.Outbox;
import org.jspecify.annotations.Nullable;

/** Each part's newest forecast, for {@code part/<name>}. Any thread may put; the uplink's sends. */
final class Retained {
  private static final class Part {
    volatile Entry newest;

    /** The newest that is known to be synced, while newer ones keep coming. */
    @Nullable Entry ready;

    @Nullable Entry awaited;
    long sentPosition;

    Part(Entry newest) {
      this.newest = newest;
    }
  }

  private final Map<String, Part> parts = new LinkedHashMap<>();

  synchronized void put(String part, Entry forecast) {
    parts.computeIfAbsent(part, unused -> new Part(forecast)).newest = forecast;
  }

  /** A broker may have lost them, so each connection sends them all. */
  synchronized void markUnsent() {
    for (Part part : parts.values()) {
      part.sentPosition = 0;
    }
  }

  /** Publishes those that have changed, as far as the link has room. */
  void step(Link link, Outbox outbox, long released) throws MqttException {
    for (Map.Entry<String, Part> named : copy().entrySet()) {
      Part part = named.getValue();
      Entry newest = part.newest;
      if (newest.position() <= released) {
        part.ready = newest;
        part.awaited = null;
      } else if (part.awaited == null || part.awaited.position() <= released) {
        part.ready = part.awaited == null ? part.ready : part.awaited;
        part.awaited = newest;
      }
      Entry ready = part.ready;
      if (ready != null && ready.position() != part.sentPosition && link.hasRoom()) {
        link.publish("part/" + named.getKey(), outbox.asPublished(ready).json(), true, 0);
        part.sentPosition = ready.position();
      }
    }
  }

  private synchronized Map<String, Part> copy() {
    return new LinkedHashMap<>(parts);
  }
}
