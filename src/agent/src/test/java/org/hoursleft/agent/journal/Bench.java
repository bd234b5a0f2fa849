package org.hoursleft.agent.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A journal on a simulated disk, and a receiver that fails when one seq names two records. */
final class Bench {
  static final Clock CLOCK = Clock.fixed(Instant.parse("2026-05-01T10:00:00Z"), ZoneOffset.UTC);

  final SimulatedDisk disk;
  final List<String> log = new ArrayList<>();
  final List<Entry> received = new ArrayList<>();
  Journal journal;

  private final Map<String, String> byIdentity = new HashMap<>();
  private final Random epochs = new Random(1);
  private final long capBytes;
  private int serial;

  Bench(long seed, long capBytes) {
    this.disk = new SimulatedDisk(seed);
    this.capBytes = capBytes;
  }

  /** Starts as {@link Journal#open} does, but with no thread. */
  Bench start() {
    try {
      journal =
          new Journal(
              disk,
              "m1",
              new JournalSettings(capBytes),
              CLOCK,
              () -> Long.toHexString(epochs.nextLong() | Long.MIN_VALUE),
              log::add);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    journal.sync();
    return this;
  }

  /** No two records are alike, even across restarts. */
  Entry append(int padding) {
    return journal.append(
        "forecast",
        serial,
        json -> {
          json.writeNumberField("serial", ++serial);
          json.writeStringField("padding", "x".repeat(padding));
        });
  }

  Bench appendAndSync(int count, int padding) {
    for (int i = 0; i < count; i++) {
      append(padding);
    }
    journal.sync();
    return this;
  }

  /** Does what the uplink does with a broker that acknowledges at once. */
  Bench publish() {
    Outbox outbox = journal.outbox();
    List<Entry> batch = outbox.unsentAfter(outbox.delivered());
    while (!batch.isEmpty()) {
      for (Entry entry : batch) {
        String json = entry.json();
        String before = byIdentity.putIfAbsent(entry.epoch() + "/" + entry.seq(), json);
        if (before == null) {
          received.add(entry);
        } else {
          assertEquals(before, json, "a seq was used twice");
        }
        outbox.markDelivered(entry.position());
      }
      batch = outbox.unsentAfter(outbox.delivered());
    }
    return this;
  }

  /** Also sends the loss records that publishing itself adds. */
  Bench publishAll() {
    journal.sync();
    publish().journal.sync();
    return publish();
  }

  List<Entry> held() {
    List<Entry> held = new ArrayList<>();
    journal.scan(1, held::add);
    return held;
  }

  List<String> files(String suffix) {
    return disk.list().keySet().stream().filter(name -> name.endsWith(suffix)).toList();
  }

  byte[] content(String name) throws IOException {
    return disk.read(name, Integer.MAX_VALUE);
  }
}
