package org.hoursleft.agent.machine;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.journal.Entry;
import org.hoursleft.agent.journal.JournalReader;
import org.hoursleft.agent.state.Sections;
import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/** Makes parts from a snapshot and the journal, in one pass over the records that they need. */
final class Recall {
  /** Sees each record after the snapshot. */
  interface Tail {
    void recall(String type, double hours, Node record);
  }

  private final Map<String, Recollection> byName = new HashMap<>();
  private final List<Recollection> all = new ArrayList<>();
  private final @Nullable JournalReader journal;
  private final Sections snapshot;
  private final long snapshotPosition;
  private final Tail tail;
  private boolean trustsLearned = true;

  /** Without a journal, parts are rebuilt from the thinned observations in the snapshot. */
  Recall(@Nullable JournalReader journal, Sections snapshot, long snapshotPosition, Tail tail) {
    this.journal = journal;
    this.snapshot = snapshot;
    this.snapshotPosition = snapshotPosition;
    this.tail = tail;
  }

  /** The part as it now is, with this config, which may differ from its own. */
  static Part rebuild(Part old, PartConfig config, Sections saved, @Nullable JournalReader from) {
    saved.save(PartSnapshot.serviceSection(old), old::visitService);
    long now = from == null ? 0 : from.lastPosition();
    Recall recall = new Recall(from, saved, now, (type, hours, record) -> {});
    recall.trustsLearned = false;
    Part part = recall.parts(Collections.singletonList(config)).get(0);
    old.sensors.forEach(part::setHealth);
    return part;
  }

  List<Part> parts(List<PartConfig> configs) {
    long from = snapshotPosition + 1;
    for (PartConfig config : configs) {
      Recollection one =
          new Recollection(new Part(config), snapshot, snapshotPosition, trustsLearned);
      byName.put(config.name(), one);
      all.add(one);
      from = Math.min(from, one.fromPosition);
    }
    if (journal != null) {
      journal.scan(from, this::recall);
    }
    List<Part> parts = new ArrayList<>();
    for (Recollection one : all) {
      one.recallKeptBefore(Double.POSITIVE_INFINITY);
      Part part =
          one.mustStartOver ? rebuild(one.part, one.part.config, snapshot, journal) : one.part;
      part.refresh();
      parts.add(part);
    }
    return parts;
  }

  /** Whether any part had to go back before the snapshot. */
  boolean rebuiltAny() {
    return all.stream().anyMatch(one -> one.mustStartOver || one.fromPosition <= snapshotPosition);
  }

  private void recall(Entry entry) {
    Node record = entry.node();
    String type = entry.type();
    double hours = record.number("hours", Double.NaN);
    if (entry.position() > snapshotPosition) {
      tail.recall(type, hours, record);
    }
    Recollection named = byName.get(record.text("part", ""));
    if (named != null) {
      named.recall(type, entry.position(), hours, record);
    } else if (type.equals("meter") && record.text("event", "").equals("retracted")) {
      for (Recollection one : all) {
        if (entry.position() >= one.fromPosition) {
          one.part.retract(record.number("from", Double.NaN), hours);
        }
      }
    }
  }
}
