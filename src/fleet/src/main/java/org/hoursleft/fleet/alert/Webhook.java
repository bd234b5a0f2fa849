package org.hoursleft.fleet.alert;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.hoursleft.fleet.store.Database;
import org.hoursleft.fleet.store.Sql;
import org.hoursleft.fleet.work.Counters;
import org.hoursleft.fleet.work.Counters.Count;
import org.hoursleft.formats.input.BadInput;

/**
 * Posts the oldest change until it is accepted, so that changes arrive in order. One thread steps.
 */
public final class Webhook {
  private static final Duration TIME_LIMIT = Duration.ofSeconds(10);
  private static final long LEASE_MILLIS = 3 * TIME_LIMIT.toMillis();
  private static final long MAX_PAUSE_MILLIS = Duration.ofMinutes(5).toMillis();
  private static final long KEPT_MILLIS = Duration.ofDays(7).toMillis();
  private static final int SENDS_IF_REFUSED = 5;
  private static final int NO_ANSWER = 0;

  private record Alert(long number, String body, long createdAt, int sends, long sendAt) {}

  private final URI url;
  private final Database database;
  private final Counters counters;
  private final Clock clock;
  private final Consumer<String> log;
  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(TIME_LIMIT)
          .build();

  public Webhook(URI url, Database database, Counters counters, Clock clock, Consumer<String> log) {
    this.url = url;
    this.database = database;
    this.counters = counters;
    this.clock = clock;
    this.log = log;
  }

  /** Checks what the user gave. The message leaves the address out: it is often a secret. */
  public static URI parse(String url) {
    try {
      return HttpRequest.newBuilder(URI.create(url)).build().uri();
    } catch (IllegalArgumentException e) {
      throw new BadInput("the webhook must be an http:// or https:// address");
    }
  }

  /** Makes at most one call, and says whether it did. */
  public int step() {
    long now = clock.millis();
    Alert alert = database.read(Webhook::oldest).orElse(null);
    if (alert == null || alert.sendAt() > now || !lease(alert, now)) {
      return 0;
    }
    int status = post(alert.body());
    boolean accepted = status / 100 == 2;
    counters.add(accepted ? Count.WEBHOOKS_DELIVERED : Count.WEBHOOKS_FAILED, 1);
    if (!accepted && alert.sends() == 0) {
      log.accept(
          "webhook: " + (status == NO_ANSWER ? "no answer" : "HTTP " + status) + "; retrying");
    }
    boolean refused = status / 100 == 4 && status != 408 && status != 429;
    boolean hopeless =
        now - alert.createdAt() > KEPT_MILLIS || (refused && alert.sends() + 1 >= SENDS_IF_REFUSED);
    if (accepted || hopeless) {
      counters.add(Count.WEBHOOKS_DROPPED, accepted ? 0 : 1);
      database.change(sql -> sql.update("DELETE FROM alerts WHERE number = ?", alert.number()));
    } else {
      long next = clock.millis() + Math.min(MAX_PAUSE_MILLIS, 1000L << Math.min(alert.sends(), 20));
      String later = "UPDATE alerts SET send_at = ? WHERE number = ?";
      database.change(sql -> sql.update(later, next, alert.number()));
    }
    return 1;
  }

  private static Optional<Alert> oldest(Sql sql) throws SQLException {
    return sql.first(
        "SELECT number, body, created_at, sends, send_at FROM alerts ORDER BY number LIMIT 1",
        row ->
            new Alert(
                row.getLong(1), row.getString(2), row.getLong(3), row.getInt(4), row.getLong(5)));
  }

  /** Of several monitors, one wins. */
  private boolean lease(Alert alert, long now) {
    String take = "UPDATE alerts SET sends = sends + 1, send_at = ? WHERE number = ? AND sends = ?";
    return database.write(
            sql -> sql.update(take, now + LEASE_MILLIS, alert.number(), alert.sends()))
        == 1;
  }

  private int post(String body) {
    HttpRequest request =
        HttpRequest.newBuilder(url)
            .timeout(TIME_LIMIT)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    try {
      // The body is not read, so a receiver that never ends it holds nothing up.
      var response = http.send(request, HttpResponse.BodyHandlers.ofInputStream());
      response.body().close();
      return response.statusCode();
    } catch (IOException e) {
      return NO_ANSWER;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return NO_ANSWER;
    }
  }
}
