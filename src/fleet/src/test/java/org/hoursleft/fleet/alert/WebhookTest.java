package org.hoursleft.fleet.alert;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoursleft.fleet.Wire.forecast;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.hoursleft.fleet.Office;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.fleet.work.Counters.Count;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebhookTest {
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final AtomicInteger answer = new AtomicInteger(503);

  private static void run(Office office, URI url, int seconds) {
    Webhook webhook = new Webhook(url, office.database, office.counters, office, office.log::add);
    for (int i = 0; i < seconds; i++) {
      webhook.step();
      office.pass(1);
    }
  }

  @Test
  void changesArriveInOrderAfterFailuresAndARestart(@TempDir Path folder) throws Exception {
    HttpServer receiver =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    receiver.createContext(
        "/",
        call -> {
          JsonNode change = Json.parse(new String(call.getRequestBody().readAllBytes(), UTF_8));
          calls.add(change.get("from").asText() + " to " + change.get("to").asText());
          call.sendResponseHeaders(answer.get(), -1);
          call.close();
        });
    receiver.start();
    URI url = URI.create("http://127.0.0.1:" + receiver.getAddress().getPort() + "/");
    try (Office office = new Office(folder.resolve("fleet.db"))) {
      office.hear(forecast("m1", "a", 1, "ok", 900), forecast("m1", "a", 3, "plan", 200));
      office.hear(forecast("m1", "a", 2, "worn", 0), forecast("m1", "a", 4, "plan", 190));
      office.hear(forecast("m1", "a", 5, "urgent", 20));
      run(office, url, 5);
      assertEquals(List.of("ok to plan", "ok to plan", "ok to plan"), calls, "at 0, 1 and 3 s");
    }
    calls.clear();
    answer.set(204);
    try (Office office = new Office(folder.resolve("fleet.db"))) {
      run(office, url, 20);
      assertEquals(List.of("ok to plan", "plan to urgent"), calls);
      answer.set(400);
      office.hear(forecast("m1", "a", 6, "worn", 0));
      run(office, url, 60);
      assertEquals(1, office.counters.get(Count.WEBHOOKS_DROPPED));
    } finally {
      receiver.stop(0);
    }
  }
}
