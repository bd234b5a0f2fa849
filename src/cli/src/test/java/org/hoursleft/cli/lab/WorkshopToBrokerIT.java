package org.hoursleft.cli.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hoursleft.simulator.port.Port;
import org.hoursleft.testkit.Await;
import org.hoursleft.testkit.Child;
import org.hoursleft.testkit.Mosquitto;
import org.hoursleft.testkit.MqttProbe;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * From workshop measurements to model files, through the packaged agent, to forecasts over MQTT.
 */
class WorkshopToBrokerIT {
  private static final String CONFIG =
      """
      machine: m1
      state_dir: state
      mqtt: {url: "%s"}
      sources:
        - {port: "%s", protocol: lines}
      hour_meter: hours
      parts:
        - {name: splines, model: splines.json, signals: {value: wear}, window_hours: 0}
        - {name: belt, model: belt.json}
        - {name: seat, model: seat.json}
        - {name: bushing, model: bushing.json}
        - name: impeller
          model: impeller.json
          regimes: {service: {load: [0, 70]}, harsh: {load: [70, 120]}}
      """;

  @TempDir Path folder;

  @Test
  void theAgentRunsEveryModelAsItIs() throws Exception {
    export("acceptance", "axle-splines", Lab.SPLINES + " --exponent 1", "splines");
    export("wear-dynamics", "simulated-shaft-seats", "--limit 0.12", "seat");
    export("joint-fit", "simulated-bushing-wear", "", "bushing");
    export("combined-test", "impeller-lives", "", "impeller");
    JsonNode belt = export("life", "simulated-belt-lives", "", "belt");
    try (Mosquitto broker = Mosquitto.start(folder);
        MqttProbe probe = MqttProbe.on(broker.url());
        Port port = Port.virtual()) {
      Files.writeString(folder.resolve("c.yaml"), CONFIG.formatted(broker.url(), port.address()));
      try (Child agent = Child.agent(folder, "run", "c.yaml")) {
        Await.until(
            "the agent to read its port",
            () -> {
              assertTrue(agent.process().isAlive(), agent.err());
              port.write("hours=1000,load=90\n");
              return !probe.json("hoursleft/v1/m1/status").isEmpty();
            });
        // These splines wear 0.05 mm in 1000 h after their run-in, so they last until 6200 h.
        for (int hours = 1001; hours <= 1200; hours++) {
          port.write("hours=" + hours + ",load=90,wear=" + (0.1 + 5e-5 * (hours - 200)) + "\n");
        }
        assertLife(6200, 0.1, forecast(probe, "splines"));
        // Expected: the median lives that the examples were simulated with.
        assertLife(3300, 0.1, forecast(probe, "seat"));
        assertLife(4900, 0.1, forecast(probe, "bushing"));
        // Expected: nearly all work is harsh, where the paper's impeller lasts 17,400 h.
        assertLife(17_400, 0.3, forecast(probe, "impeller"));
        JsonNode last = forecast(probe, "belt");
        double shape = belt.get("shape").asDouble();
        double scale = belt.get("scale").asDouble();
        double hazard = Math.pow(last.get("age").asDouble() / scale, shape) + Math.log(2);
        assertLife(scale * Math.pow(hazard, 1 / shape), 1e-6, last);
      }
    }
  }

  private JsonNode export(String command, String example, String flags, String part)
      throws Exception {
    Path model = folder.resolve(part + ".json");
    return Lab.run(command, Lab.example(example), flags, "--json", "-o", model).json().get(0);
  }

  private static JsonNode forecast(MqttProbe probe, String part) throws Exception {
    return probe.await("hoursleft/v1/m1/part/" + part, json -> json.path("age").asDouble() > 1190);
  }

  private static void assertLife(double expected, double share, JsonNode forecast) {
    double life = forecast.get("age").asDouble() + forecast.at("/remaining/p50").asDouble();
    assertEquals(expected, life, share * expected, forecast.toString());
  }
}
