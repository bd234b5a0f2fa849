package org.hoursleft.fleet.ingest;

import org.hoursleft.fleet.message.Message;

/** The rows that a new record or a reply writes, whatever else is known of its machine. */
final class Consequences {
  private static final String RECORD = "INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?)";

  // With VALUES, the PostgreSQL driver would fold two rows of one key into one insert, and fail.
  private static final String CONDITION =
      """
      INSERT INTO conditions SELECT ?, ?, ?, ?, ?, ? WHERE true
      ON CONFLICT (machine, epoch, name) DO UPDATE SET seq = excluded.seq, bad = excluded.bad
      WHERE excluded.seq > conditions.seq""";
  private static final String APPLIED =
      "UPDATE commands SET state = 'applied', error = NULL WHERE machine = ? AND ";
  private static final String REFUSED =
      """
      UPDATE commands SET state = 'refused', error = ?
      WHERE machine = ? AND id = ? AND state = 'waiting'""";

  private Consequences() {}

  /** A record proves a command applied even if the reply to it was lost. */
  static void of(Message.Entry entry, Changes changes) {
    String machine = entry.machine();
    changes.add(
        RECORD,
        machine,
        entry.epoch(),
        entry.seq(),
        entry.type(),
        entry.part(),
        changes.nowMillis,
        entry.body());
    if (entry.detail() instanceof Message.Condition now) {
      note(entry, now, changes);
    } else if (entry.detail() instanceof Message.Alarm alarm) {
      note(entry, condition(alarm), changes);
    } else if (entry.detail() instanceof Message.Serviced service) {
      changes.add(APPLIED + "id = ?", machine, service.id());
    } else if (entry.detail() instanceof Message.Remodelled running) {
      String sent = APPLIED + "part = ? AND model = ? AND sends > 0";
      changes.add(sent, machine, entry.part(), running.model());
    }
  }

  static Message.Condition condition(Message.Alarm alarm) {
    return new Message.Condition("alarm/" + alarm.name(), alarm.active());
  }

  /** Notes the record as the newest about its condition, unless the epoch has a later one. */
  static void note(Message.Entry entry, Message.Condition now, Changes changes) {
    changes.add(
        CONDITION,
        entry.machine(),
        entry.epoch(),
        now.name(),
        entry.seq(),
        entry.type(),
        now.bad());
  }

  static void of(Message.Reply reply, Changes changes) {
    if (reply.id().startsWith(GapFiller.ID_PREFIX)) {
      return;
    }
    if (reply.error() == null) {
      changes.add(APPLIED + "id = ?", reply.machine(), reply.id());
    } else {
      changes.add(REFUSED, reply.error(), reply.machine(), reply.id());
    }
  }
}
