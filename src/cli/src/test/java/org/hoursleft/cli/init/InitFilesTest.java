package org.hoursleft.cli.init;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.cli.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How {@code init} treats its flags and the user's files. */
class InitFilesTest {
  @TempDir Path folder;
  private Path config;
  private Path capture;

  @BeforeEach
  void captureABusWithNoHourMeter() throws IOException {
    Bus bus = new Bus();
    bus.hours = Bus.NONE;
    config = folder.resolve("t.yaml");
    capture = Files.writeString(folder.resolve("bus.log"), bus.run(20).candump());
  }

  @Test
  void hoursAreCountedOnFromTheMeterAndAgesAreUnknownUnlessTold() throws IOException {
    Written written =
        Written.by(config, "--capture", capture, "--hours", 9000, "--installed-at", "clutch=8200");
    List<JsonNode> forecasts = written.replay(capture, "forecast");
    assertTrue(forecasts.size() >= 2);
    for (JsonNode forecast : forecasts) {
      assertEquals(9000, forecast.get("hours").asDouble(), 0.01);
      boolean told = forecast.get("part").asText().equals("clutch");
      assertEquals(told ? 800 : -1, forecast.get("age").asDouble(-1), 0.01);
    }
  }

  @Test
  void hoursThatNobodyKnowsAreToldOf() throws IOException {
    assertTrue(Written.by(config, "--capture", capture).notes().contains("start_hours"));
  }

  @Test
  void aConfigIsReplacedOnlyByForceAndThenKept() throws IOException {
    Files.writeString(config, "mine");
    Run refused = Written.attempt(config, "--capture", capture);
    assertEquals(2, refused.exitCode());
    assertTrue(refused.err().contains("--force"), refused.err());
    assertEquals("mine", Files.readString(config));
    assertFalse(Files.exists(folder.resolve("clutch.json")));

    Written.by(config, "--capture", capture, "--force");
    Written.by(config, "--capture", capture, "--force", "--machine", "other");
    assertEquals("mine", Files.readString(folder.resolve("t.yaml.old")));
    assertEquals(2, Written.attempt(capture, "--capture", capture, "--force").exitCode());
  }

  @Test
  void aModelOfTheUsersOwnIsUsedAndReplacedOnlyByForce() throws IOException {
    Written.by(config, "--capture", capture);
    Path model = folder.resolve("injectors.json");
    String own = Files.readString(model).replace("\"simulated\": true", "\"simulated\": false");
    Files.writeString(model, own);
    Written second = Written.by(folder.resolve("u.yaml"), "--capture", capture);
    assertEquals(own, Files.readString(model));
    assertTrue(second.notes().contains("injectors.json was there already"));
    assertNotEquals(
        AgentConfig.read(config).stateDir(), AgentConfig.read(second.config()).stateDir());

    Written forced = Written.by(config, "--capture", capture, "--force");
    assertTrue(forced.checked().at("/parts/injectors/simulated").asBoolean());
    assertEquals(own, Files.readString(folder.resolve("injectors.json.old")));
  }

  @Test
  void usersTextStaysText() throws IOException {
    List<String> names = new ArrayList<>(List.of("null", "~", "1e3", "Кировец 🚜", "a\u2028b: c"));
    String marks = "\"'\\:{}[],&*!|>%@`$-?n ";
    Random random = new Random(7);
    while (names.size() < 25) {
      StringBuilder name = new StringBuilder();
      random.ints(6, 0, marks.length()).forEach(at -> name.append(marks.charAt(at)));
      names.add(name.toString());
    }
    for (String name : names) {
      String port = "/dev/" + name.replaceAll("[^ -~]", "") + " #x\nparts: []";
      Written.by(config, "--capture", capture, "--force", "--machine=" + name, "--port=" + port);
      AgentConfig read = AgentConfig.read(config);
      assertEquals(name, read.machine());
      assertEquals(port, read.sources().get(0).port());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--machine=a/b, MQTT topic",
    "--broker=example.org, broker's URL",
    "--hours=-1, from 0",
    "--installed-at=cluch=1, 'clutch'",
    "--installed-at=clutch=soon, expected hours",
    "--installed-at=clutch=100, needs --hours",
    "--installed-at=clutch=100 --hours=50, the machine has 50 h",
    "--adapter=peak, --adapter",
    "--bitrate=12345, --bitrate",
    "--protocol=modbus, slcan or lines",
    "--protocol=lines, protocol: slcan",
    "--seconds=0, --seconds"
  })
  void aWrongFlagIsNamedAndNothingIsWritten(String flags, String cause) {
    Run run = Written.attempt(config, (Object[]) (flags + " --capture " + capture).split(" "));
    assertEquals(2, run.exitCode());
    assertTrue(run.err().contains(cause), run.err());
    assertEquals(List.of("bus.log"), List.of(folder.toFile().list()));
  }
}
