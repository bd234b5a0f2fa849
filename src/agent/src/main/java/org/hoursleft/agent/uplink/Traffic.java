package org.hoursleft.agent.uplink;

import java.util.ArrayDeque;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.hoursleft.agent.journal.Entry;
import org.hoursleft.agent.journal.Outbox;

/**
 * What goes out next: the status, each part's newest forecast, answers to commands, the backlog in
 * order, and last what was asked for again. Owned by the uplink's thread.
 */
final class Traffic {
  private final ArrayDeque<Entry> batch = new ArrayDeque<>();
  private final Outbox outbox;
  private final Status status;
  private final Retained retained;
  private final Commands commands;
  private final Resends resends;
  private final Allowance rate;
  private long sent;

  Traffic(
      Outbox outbox,
      Status status,
      Retained retained,
      Commands commands,
      Resends resends,
      Allowance rate) {
    this.outbox = outbox;
    this.status = status;
    this.retained = retained;
    this.commands = commands;
    this.resends = resends;
    this.rate = rate;
  }

  /** Whatever an earlier connection left unacknowledged is sent again. */
  void begin(Link link) throws MqttException {
    batch.clear();
    resends.clear();
    retained.markUnsent();
    sent = outbox.delivered();
    // First, so that a command sent in answer to the status is not missed.
    link.subscribeToCommands();
    status.publish(link, "online", outbox.released(), true);
  }

  /** Publishes what it can without waiting. Returns how long to sleep if the bell stays silent. */
  long step(Link link) throws MqttException {
    if (!link.hasRoom()) {
      return Long.MAX_VALUE;
    }
    long released = outbox.released();
    long nanos = status.step(link, released);
    retained.step(link, outbox, released);
    if (link.hasRoom() && commands.step(link, sent)) {
      nanos = 0;
    }
    while (link.hasRoom()) {
      boolean backlog = hasBacklog(released);
      long due = backlog ? 0 : resends.nanosUntilDue();
      if (due > 0 || !rate.take(1)) {
        return Math.min(nanos, Math.max(due, rate.nanosUntil(1)));
      }
      if (backlog) {
        Entry entry = batch.remove();
        link.publish("log", entry.json(), false, entry.position());
        sent = entry.position();
      } else {
        resends.step(link);
      }
    }
    return nanos;
  }

  private boolean hasBacklog(long released) {
    if (batch.isEmpty() && sent < released) {
      batch.addAll(outbox.unsentAfter(sent));
      if (batch.isEmpty()) {
        sent = released;
      }
    }
    return !batch.isEmpty();
  }

  boolean isDrained() {
    return sent >= outbox.released();
  }

  void end(Link link) throws MqttException {
    status.publish(link, "offline", outbox.released(), true);
  }
}
