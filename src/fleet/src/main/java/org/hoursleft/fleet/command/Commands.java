package org.hoursleft.fleet.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.UUID;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.fleet.store.Database;
import org.hoursleft.fleet.store.Sql;
import org.hoursleft.fleet.view.PartRecords;
import org.hoursleft.fleet.view.Refusal;
import org.jspecify.annotations.Nullable;

/** Queues, lists and withdraws commands. {@link Outbox} sends them. */
public final class Commands {
  private static final int MAX_WAITING = 100;
  private static final String SELECT =
      "SELECT id, machine, part, type, fields, model, created_at, state, error, sends FROM commands";

  private final Database database;
  private final boolean canSign;
  private final Clock clock;

  public Commands(Database database, boolean canSign, Clock clock) {
    this.database = database;
    this.canSign = canSign;
    this.clock = clock;
  }

  public boolean canSign() {
    return canSign;
  }

  /** Queues a service record. Asking again for one that still waits gives the same command. */
  public ObjectNode service(String machine, String part, ObjectNode fields) {
    return database.write(
        sql -> {
          new PartRecords(sql, machine, part).known();
          return queue(sql, machine, part, fields.toString(), null);
        });
  }

  /** Queues a stored model, in the caller's transaction, in place of any that still waits. */
  public ObjectNode model(Sql sql, String machine, String part, String modelId)
      throws SQLException {
    sql.update(
        "UPDATE commands SET state = 'withdrawn'"
            + " WHERE machine = ? AND part = ? AND state = 'waiting' AND model <> ?",
        machine,
        part,
        modelId);
    return queue(sql, machine, part, Json.object().put("model", modelId).toString(), modelId);
  }

  private ObjectNode queue(
      Sql sql, String machine, String part, String fields, @Nullable String model)
      throws SQLException {
    if (!canSign) {
      throw Refusal.conflict("this monitor has no key to sign with; start it with --key");
    }
    if (sql.count("SELECT 1 FROM statuses WHERE machine = ? AND remote = 0", machine) > 0) {
      throw Refusal.conflict(
          machine + " takes no commands; name this monitor's key under remote in its config");
    }
    String waiting = SELECT + " WHERE machine = ? AND state = 'waiting'";
    List<ObjectNode> ahead = sql.list(waiting, Commands::toJson, machine);
    for (ObjectNode same : ahead) {
      if (same.get("part").asText().equals(part) && same.get("fields").toString().equals(fields)) {
        return same;
      }
    }
    if (ahead.size() >= MAX_WAITING) {
      throw Refusal.conflict(MAX_WAITING + " commands are waiting for " + machine + " already");
    }
    String id = UUID.randomUUID().toString();
    sql.update(
        "INSERT INTO commands (id, machine, part, type, fields, model, created_at, state, send_at)"
            + " VALUES (?, ?, ?, ?, ?, ?, ?, 'waiting', 0)",
        id,
        machine,
        part,
        model == null ? "service" : "model",
        fields,
        model,
        clock.millis());
    return get(sql, id);
  }

  /** Stops sending a command. One that is on its way may still be applied, and then says so. */
  public ObjectNode withdraw(String id) {
    return database.write(
        sql -> {
          sql.update(
              "UPDATE commands SET state = 'withdrawn' WHERE id = ? AND state = 'waiting'", id);
          return get(sql, id);
        });
  }

  public static ObjectNode get(Sql sql, String id) throws SQLException {
    return sql.first(SELECT + " WHERE id = ?", Commands::toJson, id)
        .orElseThrow(() -> Refusal.notFound("command " + id));
  }

  /** A machine's newest commands, newest first. */
  public static List<ObjectNode> of(Sql sql, String machine) throws SQLException {
    String newest = SELECT + " WHERE machine = ? ORDER BY number DESC LIMIT " + MAX_WAITING;
    return sql.list(newest, Commands::toJson, machine);
  }

  private static ObjectNode toJson(ResultSet row) throws SQLException {
    return Json.object()
        .put("id", row.getString(1))
        .put("machine", row.getString(2))
        .put("part", row.getString(3))
        .put("type", row.getString(4))
        .put("created", Json.time(row.getLong(7)))
        .put("state", row.getString(8))
        .put("error", row.getString(9))
        .put("sends", row.getInt(10))
        .set("fields", Json.parse(row.getString(5)));
  }
}
