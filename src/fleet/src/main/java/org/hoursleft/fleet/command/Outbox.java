package org.hoursleft.fleet.command;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.remote.Signer;
import org.hoursleft.fleet.link.CommandSender;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.fleet.store.Database;
import org.hoursleft.fleet.store.Sql;
import org.hoursleft.fleet.work.Counters;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Sends each machine its oldest waiting command until it answers. A repeat keeps its id and
 * counter, so the agent cannot apply it twice. One thread steps.
 */
public final class Outbox {
  private static final long FIRST_PAUSE_MILLIS = 5000;
  private static final long MAX_PAUSE_MILLIS = 300_000;
  private static final String DUE =
      """
      SELECT id, machine, part, fields, model, counter, sends FROM commands
      WHERE state = 'waiting' AND send_at <= ?
        AND NOT EXISTS (SELECT 1 FROM commands c
          WHERE c.machine = commands.machine AND c.number < commands.number AND c.state = 'waiting')
        AND NOT EXISTS (SELECT 1 FROM machines m WHERE m.machine = commands.machine AND m.online = 0)
      ORDER BY send_at LIMIT 50""";

  private record Due(
      String id,
      String machine,
      String part,
      String fields,
      @Nullable String model,
      @Nullable Long counter,
      int sends) {
    static Due of(ResultSet row) throws SQLException {
      return new Due(
          row.getString(1),
          row.getString(2),
          row.getString(3),
          row.getString(4),
          row.getString(5),
          Sql.whole(row, 6),
          row.getInt(7));
    }
  }

  private final Database database;
  private final Signer signer;
  private final CommandSender sender;
  private final Counters counters;
  private final Clock clock;

  public Outbox(
      Database database, Signer signer, CommandSender sender, Counters counters, Clock clock) {
    this.database = database;
    this.signer = signer;
    this.sender = sender;
    this.counters = counters;
    this.clock = clock;
  }

  /** Sends the commands that are due, and says how many. */
  public int step() {
    long now = clock.millis();
    if (!sender.isConnected() || database.read(sql -> sql.first(DUE, row -> true, now)).isEmpty()) {
      return 0;
    }
    List<Map.Entry<String, String>> signed = database.write(sql -> claim(sql, now));
    signed.forEach(command -> sender.send(command.getKey(), command.getValue()));
    counters.add(Counters.Count.COMMANDS_SENT, signed.size());
    return signed.size();
  }

  /** Gives each machine with its message. The counter is stored before the message leaves. */
  private List<Map.Entry<String, String>> claim(Sql sql, long now) throws SQLException {
    List<Map.Entry<String, String>> signed = new ArrayList<>();
    for (Due due : sql.list(DUE + sql.claiming("commands"), Due::of, now)) {
      // The clock keeps counters rising when the database is new or restored; the last one, when
      // the clock is set back.
      String last = "SELECT max(counter) FROM commands WHERE machine = ?";
      long counter =
          due.counter() != null ? due.counter() : Math.max(now, sql.count(last, due.machine()) + 1);
      sql.update(
          "UPDATE commands SET counter = ?, sends = sends + 1, send_at = ? WHERE id = ?",
          counter,
          now + Math.min(MAX_PAUSE_MILLIS, FIRST_PAUSE_MILLIS << Math.min(due.sends(), 20)),
          due.id());
      try {
        signed.add(Map.entry(due.machine(), sign(sql, due, counter)));
      } catch (BadInput e) {
        String refuse = "UPDATE commands SET state = 'refused', error = ? WHERE id = ?";
        sql.update(refuse, e.getMessage(), due.id());
      }
    }
    return signed;
  }

  private String sign(Sql sql, Due due, long counter) throws SQLException {
    if (due.model() != null) {
      String find = "SELECT file FROM models WHERE id = ? LIMIT 1";
      String file = sql.first(find, row -> row.getString(1), due.model()).orElse("");
      return signer.model(due.machine(), due.id(), counter, due.part(), file);
    }
    return signer.service(
        due.machine(),
        due.id(),
        counter,
        due.part(),
        json -> {
          for (Map.Entry<String, JsonNode> field : Json.parse(due.fields()).properties()) {
            json.writeFieldName(field.getKey());
            json.writeRawValue(field.getValue().toString());
          }
        });
  }
}
