package org.hoursleft.agent;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.machine.Machine;
import org.hoursleft.agent.machine.RecordLines;
import org.hoursleft.agent.serial.StreamDecoder;
import org.hoursleft.agent.signal.Outlet;
import org.hoursleft.formats.output.ForecastJson;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.Model;

/** A machine that is fed lines on the test's own thread and clock. */
public final class Rig {
  private static final ObjectMapper JSON = new ObjectMapper();

  public final Machine machine;
  private final List<String> records;
  private final StreamDecoder decoder;
  private long nanos;

  public Rig(AgentConfig config, Machine machine) {
    this(config, machine, List.of());
  }

  private Rig(AgentConfig config, Machine machine, List<String> records) {
    this.machine = machine;
    this.records = records;
    Outlet outlet = new Outlet(machine.table(), machine.immediateSink(), null);
    decoder = config.sources().get(0).decoder(outlet);
  }

  /** The keys are those beyond machine, state_dir and sources. */
  public static Rig of(Path folder, String keys) {
    return of(config(folder, keys));
  }

  public static Rig of(AgentConfig config) {
    List<String> records = new ArrayList<>();
    return new Rig(config, new Machine(config, new RecordLines("m1", records::add)), records);
  }

  public static AgentConfig config(Path folder, String keys) {
    return config(folder, "absent-port", keys);
  }

  public static AgentConfig config(Path folder, String port, String keys) {
    String head = "machine: m1\nstate_dir: state\nsources: [{port: '%s', protocol: lines}]\n";
    try {
      return AgentConfig.read(
          Files.writeString(folder.resolve("agent.yaml"), head.formatted(port) + keys));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Sends a line; each number is written in full. */
  public Rig line(String format, Object... numbers) {
    byte[] bytes = (format.formatted(numbers) + "\n").getBytes(StandardCharsets.UTF_8);
    decoder.accept(bytes, 0, bytes.length, nanos);
    return this;
  }

  /** Lets monotonic time pass. */
  public Rig pass(double seconds) {
    nanos += (long) (seconds * 1e9);
    machine.tick(nanos);
    machine.record(Long.MAX_VALUE);
    return this;
  }

  public List<JsonNode> records(String type) {
    return records.stream()
        .map(Rig::parse)
        .filter(r -> r.get("type").asText().equals(type))
        .toList();
  }

  /** The first part's present forecast. */
  public JsonNode forecast() {
    return parse(machine.forecastLines().get(0));
  }

  public JsonNode status() {
    return parse(JsonOutput.line(machine::writeStatus));
  }

  /** One field of each record of a type, as text. */
  public List<String> column(String type, String pointer) {
    return records(type).stream().map(record -> record.at(pointer).asText()).toList();
  }

  /** The forecast of the library alone, from rows of age and value. */
  public static JsonNode expected(Model model, List<double[]> rows) {
    Forecaster forecaster = model.newForecaster();
    rows.forEach(row -> forecaster.update(row[0], new double[] {row[1]}));
    Forecast forecast = new Forecast();
    forecaster.forecast(forecast);
    return parse(
        JsonOutput.line(json -> ForecastJson.writeFields(json, forecast, Horizons.DEFAULT)));
  }

  /** What two forecasts must share to be the same. */
  public static List<JsonNode> essence(JsonNode forecast) {
    return List.of("age", "state", "level", "remaining").stream().map(forecast::get).toList();
  }

  public static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
