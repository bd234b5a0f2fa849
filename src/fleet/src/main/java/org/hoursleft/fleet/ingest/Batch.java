package org.hoursleft.fleet.ingest;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hoursleft.fleet.message.Message;
import org.hoursleft.fleet.message.Skipped;
import org.hoursleft.fleet.store.Sql;

/**
 * Stores many messages in one transaction, with a number of queries that hardly grows with them.
 */
final class Batch {
  /** Makes the row or locks it. Monitors take their machines in one order, so none deadlocks. */
  private static final String LOCK =
      """
      INSERT INTO machines (machine) VALUES (?)
      ON CONFLICT (machine) DO UPDATE SET online = NULL WHERE false""";

  private final Map<String, Machine> machines = new HashMap<>();

  private Batch() {}

  static Changes store(Sql sql, List<Message> messages, long nowMillis, boolean alerting)
      throws SQLException {
    Changes changes = new Changes(nowMillis, alerting);
    List<String> names = messages.stream().map(Message::machine).distinct().sorted().toList();
    names.forEach(name -> changes.add(LOCK, name));
    changes.flush(sql);
    Batch batch = new Batch();
    batch.load(sql, names);
    for (Message message : messages) {
      try {
        batch.machine(message.machine()).apply(message, changes, sql);
      } catch (Skipped e) {
        changes.skipped.add(Map.entry(message.machine(), e));
      }
    }
    names.forEach(name -> batch.machine(name).save(changes));
    changes.flush(sql);
    return changes;
  }

  private void load(Sql sql, List<String> names) throws SQLException {
    sql.eachOf(
        "SELECT " + Machine.COLUMNS + " FROM machines WHERE machine IN (?)",
        names,
        row -> machines.put(row.getString(1), new Machine(row)));
    sql.eachOf(
        "SELECT " + Journal.COLUMNS + " FROM journals WHERE machine IN (?)",
        names,
        row -> machine(row.getString(1)).load(Journal.of(row)));
    sql.eachOf(
        "SELECT " + Part.COLUMNS + " FROM parts WHERE machine IN (?)",
        names,
        row -> machine(row.getString(1)).parts.load(Part.of(row)));
  }

  private Machine machine(String name) {
    return Objects.requireNonNull(machines.get(name));
  }
}
