package org.hoursleft.agent.uplink;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.hoursleft.agent.journal.Entry;
import org.hoursleft.agent.journal.Journal;
import org.hoursleft.agent.journal.Outbox;
import org.hoursleft.agent.remote.RemoteCommands;
import org.jspecify.annotations.Nullable;

/**
 * The thread that connects, for as long as it takes, and publishes the journal. Its public methods
 * are for any thread, and only {@link #close} waits.
 */
public final class Uplink implements AutoCloseable {
  private static final long STEADY_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final long DRAIN_NANOS = TimeUnit.MILLISECONDS.toNanos(400);
  private static final long GOODBYE_NANOS = TimeUnit.MILLISECONDS.toNanos(300);
  private static final long CLOSE_MILLIS = 950;
  private static final long STUCK_NANOS = TimeUnit.MINUTES.toNanos(5);

  private final Thread thread = new Thread(this::run, "uplink");
  private final Bell bell = new Bell();
  private final Backoff backoff = new Backoff(new Random());
  private final Retained retained = new Retained();
  private final AtomicLong connections = new AtomicLong();
  private final UplinkSettings settings;
  private final Journal journal;
  private final Outbox outbox;
  private final Consumer<String> log;
  private final Inbox inbox;
  private final StatusPace pace;
  private final Commands commands;
  private final Traffic traffic;
  private volatile @Nullable Link connected;
  private volatile String fault = "";
  private volatile boolean closing;
  private volatile boolean asleep;
  private volatile long wokeNanos = System.nanoTime();

  /** Rates and the status follow the given clock; the network's time-outs follow the real one. */
  Uplink(
      UplinkSettings settings,
      Journal journal,
      StatusSource source,
      RemoteCommands remote,
      Consumer<String> log,
      LongSupplier nanoTime) {
    this.settings = settings;
    this.journal = journal;
    this.log = bounded(log, nanoTime);
    outbox = journal.outbox();
    inbox = new Inbox(nanoTime);
    pace = new StatusPace(nanoTime);
    Replies replies = new Replies(journal.machine());
    int perHour = settings.resendPerHour;
    Resends resends =
        new Resends(outbox, replies, new Allowance(perHour, perHour / 3600.0, nanoTime));
    commands = new Commands(inbox, resends, remote, replies, bounded(log, nanoTime));
    Status status =
        new Status(journal, source, this::counters, this::problems, remote.isEnabled(), pace);
    Allowance rate = new Allowance(settings.recordsPerSecond, settings.recordsPerSecond, nanoTime);
    traffic = new Traffic(outbox, status, retained, commands, resends, rate);
  }

  /** Returns at once, whether or not there is a broker. */
  public static Uplink start(
      UplinkSettings settings,
      Journal journal,
      StatusSource source,
      RemoteCommands remote,
      Consumer<String> log) {
    return new Uplink(settings, journal, source, remote, log, System::nanoTime).started();
  }

  Uplink started() {
    settings.warnings().forEach(log);
    outbox.onRelease(bell::ring);
    thread.setDaemon(true);
    thread.start();
    return this;
  }

  /** A flapping link or a flood of commands gets 30 lines, then one every five minutes. */
  private static Consumer<String> bounded(Consumer<String> log, LongSupplier nanoTime) {
    Allowance lines = new Allowance(30, 1.0 / 300, nanoTime);
    return line -> {
      if (lines.take(1)) {
        log.accept(line);
      }
    };
  }

  /** Makes this record the part's retained message, once it is synced. */
  public void retain(String part, Entry forecast) {
    retained.put(part, forecast);
    bell.ring();
  }

  /** Has the status published soon. For changes that matter, not for each record or count. */
  public void statusChanged() {
    pace.hurry();
    bell.ring();
  }

  public boolean isConnected() {
    return connected != null;
  }

  public Map<String, Long> counters() {
    Map<String, Long> counters = new LinkedHashMap<>();
    counters.put("connections", connections.get());
    counters.put("commands_refused", commands.refused.get() + inbox.dropped.get());
    return counters;
  }

  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    Link link = connected;
    String why = fault;
    if (!why.isEmpty()) {
      problems.add(why);
    } else if (link != null && link.commandsRefused()) {
      problems.add("The broker does not let this machine subscribe to its cmd topic.");
    }
    return problems;
  }

  /** For the watchdog. An absent broker is no fault. */
  public boolean isHealthy() {
    return thread.isAlive() && (asleep || System.nanoTime() - wokeNanos < STUCK_NANOS);
  }

  /** Sends what it can in a moment, and an offline status. Returns within a second. */
  @Override
  public void close() {
    journal.sync();
    closing = true;
    bell.ring();
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    try {
      while (!closing) {
        long pause = TimeUnit.MILLISECONDS.toNanos(backoff.nextMillis(attempt()));
        long until = System.nanoTime() + pause;
        while (!closing && until - System.nanoTime() > 0) {
          sleep(until - System.nanoTime());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** One connection, to its end. Returns whether anything answered. */
  private boolean attempt() throws InterruptedException {
    Link attempted = null;
    try (Link link = new Link(settings, journal.machine(), inbox, bell)) {
      attempted = link;
      link.connect();
      while (!closing && !link.isSettled()) {
        await(link, Long.MAX_VALUE);
      }
      if (link.isSettled()) {
        serve(link);
      }
    } catch (IOException | MqttException | RuntimeException e) {
      String why = "No connection to " + settings.url() + ": " + settings.broker.explain(e) + ".";
      if (!why.equals(fault) && !closing) {
        log.accept(why);
      }
      fault = why;
    }
    return attempted != null && attempted.wasAnswered();
  }

  private void serve(Link link) throws IOException, MqttException, InterruptedException {
    long since = System.nanoTime();
    fault = "";
    connections.incrementAndGet();
    connected = link;
    log.accept("Connected to " + settings.url() + ".");
    try {
      traffic.begin(link);
      while (!closing) {
        await(link, traffic.step(link));
      }
      leave(link);
    } finally {
      connected = null;
      if (link.acknowledged() > 0 || System.nanoTime() - since > STEADY_NANOS) {
        backoff.reset();
      }
    }
  }

  private void leave(Link link) throws IOException, MqttException, InterruptedException {
    long until = System.nanoTime() + DRAIN_NANOS;
    long nanos = traffic.step(link);
    while (!traffic.isDrained() && until - System.nanoTime() > 0) {
      await(link, Math.min(nanos, until - System.nanoTime()));
      nanos = traffic.step(link);
    }
    traffic.end(link);
    until = System.nanoTime() + GOODBYE_NANOS;
    while (!link.isSettled() && until - System.nanoTime() > 0) {
      await(link, until - System.nanoTime());
    }
    if (link.isSettled()) {
      link.disconnect();
    }
  }

  /** Sleeps at most this long, then takes in what the broker has acknowledged. */
  private void await(Link link, long nanos) throws IOException, InterruptedException {
    sleep(Math.min(nanos, link.check()));
    link.settle();
    outbox.markDelivered(link.acknowledged());
  }

  private void sleep(long nanos) throws InterruptedException {
    asleep = true;
    bell.sleep(nanos);
    wokeNanos = System.nanoTime();
    asleep = false;
  }
}
