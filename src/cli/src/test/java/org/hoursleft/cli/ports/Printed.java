package org.hoursleft.cli.ports;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The JSON lines of {@code inspect}, sorted into signals and faults. */
final class Printed {
  final Map<String, JsonNode> signals = new TreeMap<>();
  final List<String> faults = new ArrayList<>();

  Printed(String lines) throws IOException {
    for (String line : lines.lines().toList()) {
      JsonNode json = new ObjectMapper().readTree(line);
      if (json.has("signal")) {
        signals.put(json.get("signal").asText(), json);
      } else {
        faults.add(json.get("spn") + "/" + json.get("fmi") + "/" + json.get("count"));
      }
    }
  }

  String range(String signal) {
    return number(signal, "min") + ".." + number(signal, "max");
  }

  String countAndRange(String signal) {
    return signals.get(signal).get("count") + " in " + range(signal);
  }

  double number(String signal, String field) {
    return signals.get(signal).get(field).asDouble();
  }
}
