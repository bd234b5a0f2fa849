package org.hoursleft.cli.fleet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPair;
import org.hoursleft.agent.keys.Pem;
import org.hoursleft.agent.remote.Signer;
import org.hoursleft.cli.Run;
import org.hoursleft.fleet.Monitor;
import org.hoursleft.fleet.MonitorOptions;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.testkit.Await;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A real agent wears out simulated parts, and takes the model that the monitor learns from them.
 */
class LearningLoopTest {
  private static final String TYPE = "part-types/rings";
  private static final int[] LIVES_HOURS = {44, 50, 56, 47, 53, 50};
  private static final int HOURS_EACH = 60;

  private final HttpClient http = HttpClient.newHttpClient();
  private String api;

  @TempDir Path folder;

  @Test
  void historiesBecomeAModelThatTheAgentRuns() throws Exception {
    KeyPair keys = Signer.newKeyPair();
    Path secret = Files.writeString(folder.resolve("office.key"), Pem.text(keys.getPrivate()));
    Path open = Files.writeString(folder.resolve("office.pub"), Pem.text(keys.getPublic()));
    MonitorOptions options =
        new MonitorOptions().port(0).brokerPort(0).signingKey("office", secret);
    String remote = "remote: {keys: {office: '" + open + "'}}";
    try (Monitor monitor = Monitor.start(options.database(folder.resolve("fleet.db").toString()));
        Tractor tractor = new Tractor(folder, "m1", monitor.brokerUrl(), remote)) {
      api = monitor.url() + "api/v1/";
      for (int life : LIVES_HOURS) {
        work(tractor, HOURS_EACH, life);
        awaitApplied(post("machines/m1/parts/rings/service", "{\"action\":\"replace\"}"));
        tractor.fitNewPart();
      }
      assertTrainReadsTheExport();

      String old = machine().at("/parts/0/model").asText();
      JsonNode model = post(TYPE + "/retrain", "{}");
      String id = model.get("id").asText();
      assertNotEquals(old, id);
      assertEquals("recorded", model.at("/comparison/scores/1/source").asText(), model.toString());
      awaitApplied(post(TYPE + "/models/" + id + "/send", "{\"machines\":[\"m1\"]}").get(0));

      work(tractor, 5, 50);
      JsonNode forecast = machine().at("/parts/0/forecast");
      assertEquals(id, forecast.get("model").asText());
      assertEquals(45, forecast.at("/remaining/p50").asDouble(), 8, "the true hours left");
      assertEquals(id, get(TYPE).at("/running/0/model").asText());
    }
  }

  private void assertTrainReadsTheExport() throws Exception {
    String table = text(request(TYPE + "/histories.csv"));
    assertEquals(1 + LIVES_HOURS.length * HOURS_EACH, table.lines().count());
    assertTrue(table.contains("\nm1/rings/6,60,"), table);
    Path file = Files.writeString(folder.resolve("rings.csv"), table);
    Run train = Run.of("train", file, "--limit", "0.5", "-o", folder.resolve("rings.json"));
    assertEquals(0, train.exitCode(), train.err());
  }

  private void work(Tractor tractor, int hours, double lifeHours) throws Exception {
    tractor.work(hours, lifeHours);
    Await.until(
        "the last forecast",
        () ->
            get("machines").at("/machines/0/hours").asInt() == tractor.hours()
                && machine().at("/parts/0/forecast/hours").asInt() == tractor.hours());
  }

  private void awaitApplied(JsonNode command) throws Exception {
    String route = "commands/" + command.get("id").asText();
    Await.until("an answer", () -> !get(route).get("state").asText().equals("waiting"));
    assertEquals("applied", get(route).get("state").asText(), get(route).toString());
  }

  private JsonNode machine() throws Exception {
    return get("machines/m1");
  }

  private JsonNode get(String route) throws Exception {
    return json(request(route));
  }

  private JsonNode post(String route, String body) throws Exception {
    return json(
        request(route)
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  private HttpRequest.Builder request(String route) {
    return HttpRequest.newBuilder(URI.create(api + route));
  }

  private JsonNode json(HttpRequest.Builder request) throws Exception {
    return Json.parse("{\"answer\":" + text(request) + "}").get("answer");
  }

  private String text(HttpRequest.Builder request) throws Exception {
    var answer = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
    assertTrue(answer.statusCode() < 300, answer.body());
    return answer.body();
  }
}
