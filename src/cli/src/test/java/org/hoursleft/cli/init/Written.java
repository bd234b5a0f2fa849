package org.hoursleft.cli.init;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.cli.AgentRun;
import org.hoursleft.cli.Run;

/** A config that {@code init} wrote and {@code check} accepted, with what each said. */
record Written(Path config, JsonNode report, JsonNode checked) {
  static Run attempt(Path config, Object... flags) {
    List<Object> args = new ArrayList<>(List.of("init", config, "--json"));
    args.addAll(List.of(flags));
    return AgentRun.of(args.toArray());
  }

  static Written by(Path config, Object... flags) throws IOException {
    JsonNode report = attempt(config, flags).json().get(0);
    Written written =
        new Written(config, report, AgentRun.of("check", config, "--json").json().get(0));
    assertEquals(written.parts(), written.texts("parts"));
    return written;
  }

  /** As {@code check} found them. */
  List<String> parts() {
    List<String> names = new ArrayList<>();
    checked.get("parts").fieldNames().forEachRemaining(names::add);
    return names;
  }

  List<String> texts(String field) {
    List<String> texts = new ArrayList<>();
    report.get(field).forEach(item -> texts.add(item.asText()));
    return texts;
  }

  String notes() {
    return String.join("\n", texts("notes"));
  }

  String verdict(String signal) {
    return find("signals", "signal", signal).path("verdict").asText();
  }

  /** Empty for what was not left out. */
  String why(String name) {
    return find("left_out", "name", name).path("why").asText();
  }

  private JsonNode find(String list, String key, String name) {
    for (JsonNode each : report.get(list)) {
      if (each.get(key).asText().equals(name)) {
        return each;
      }
    }
    return report.path("nothing");
  }

  String text() throws IOException {
    return Files.readString(config);
  }

  /** The records of one type that a capture gives with this config. */
  List<JsonNode> replay(Path capture, String type) throws IOException {
    return AgentRun.of("replay", config, capture, "--json").json().stream()
        .filter(record -> record.get("type").asText().equals(type))
        .toList();
  }
}
