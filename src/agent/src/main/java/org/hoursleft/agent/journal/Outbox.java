package org.hoursleft.agent.journal;

import java.util.List;

/** The journal as the uplink sees it: only records that are safe to publish. Thread-safe. */
public final class Outbox {
  /** Delivery is otherwise stored with the next record, which costs the flash nothing more. */
  private static final int MAX_REPEATS_AFTER_CUT = 100;

  private final Journal journal;
  private final Ledger ledger;
  private long announced;

  Outbox(Journal journal, Ledger ledger) {
    this.journal = journal;
    this.ledger = ledger;
  }

  /** The listener is called, under the journal's monitor, when there may be more to publish. */
  public void onRelease(Runnable listener) {
    journal.onRelease(listener);
  }

  /** The highest position that may be published. */
  public long released() {
    synchronized (journal) {
      if (journal.diskFails()) {
        ledger.releaseFromMemory();
      }
      return ledger.released();
    }
  }

  /** The position up to which the broker has everything. */
  public long delivered() {
    synchronized (journal) {
      return ledger.delivered;
    }
  }

  public void markDelivered(long position) {
    synchronized (journal) {
      ledger.delivered = Math.max(ledger.delivered, position);
      if (ledger.deliveredSinceMark() > MAX_REPEATS_AFTER_CUT && !journal.diskFails()) {
        journal.syncSoon();
      }
    }
  }

  /**
   * The next records to publish after this position. Where some are gone, a record that says so is
   * appended to the journal.
   */
  public List<Entry> unsentAfter(long position) {
    synchronized (journal) {
      long released = released();
      List<Entry> entries = ledger.read(position + 1, released);
      long expected = position + 1;
      for (Entry entry : entries) {
        announceLoss(expected, entry.position() - 1);
        expected = entry.position() + 1;
      }
      if (entries.isEmpty()) {
        announceLoss(expected, released);
      }
      return entries;
    }
  }

  private void announceLoss(long gapStart, long to) {
    long from = Math.max(gapStart, announced + 1);
    if (from > to) {
      return;
    }
    announced = to;
    ledger.lost += to - from + 1;
    if (from <= ledger.delivered + 1) {
      ledger.delivered = Math.max(ledger.delivered, to);
    }
    Epoch epoch = ledger.epoch();
    if (from < epoch.start) {
      long records = Math.min(to + 1, epoch.start) - from;
      journal.append("earlier_loss", Double.NaN, json -> json.writeNumberField("records", records));
    }
    if (to >= epoch.start) {
      journal.append(
          "loss",
          Double.NaN,
          json -> {
            json.writeNumberField("from", Math.max(1, epoch.seqAt(from)));
            json.writeNumberField("to", epoch.seqAt(to));
          });
    }
  }

  /** The next records held in this range of positions. Empty if there are none. */
  public List<Entry> read(long from, long to) {
    synchronized (journal) {
      return ledger.read(from, Math.min(to, ledger.released()));
    }
  }

  /**
   * A released record under its final identity, which differs if a failing disk ended its epoch.
   */
  public Entry asPublished(Entry entry) {
    synchronized (journal) {
      return ledger.asNowNamed(entry);
    }
  }

  /** What is held of this epoch; of the current one if nothing is. */
  public HeldRange held(String epoch) {
    synchronized (journal) {
      return ledger.held(epoch);
    }
  }
}
