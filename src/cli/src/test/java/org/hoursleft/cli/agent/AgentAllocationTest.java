package org.hoursleft.cli.agent;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.machine.Machine;
import org.hoursleft.agent.serial.StreamDecoder;
import org.hoursleft.agent.signal.Outlet;
import org.hoursleft.cli.Run;
import org.hoursleft.testkit.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * From bytes through windows and the queue to each forecast and alarm. Turning a record into JSON,
 * and publishing it, are outside.
 */
class AgentAllocationTest {
  private static final int WARM_UP = 20_000;
  private static final int READINGS = 1_000_000;
  private static final int STRETCHES = 500;
  private static final int READINGS_AN_HOUR = 100;
  private static final long NANOS_A_STRETCH = 4_000_000_000L;
  private static final String PARTS =
      """
      machine: m1
      state_dir: state
      sources: [{port: none, protocol: lines}]
      hour_meter: hours
      derived:
        drop: {difference: [wear, load]}
        oil_use: {used: oil, per_rate: load, every: 2000, top_up: 5}
      alarms:
        - name: low
          signal: oil_pressure or oil
          below: {rpm: [[700, 25], [1500, 80]]}
          when: {torque or load: [10, null]}
        - {name: high, signal: drop, above: 500, hold_seconds: 0}
      parts:
        - name: falls-back
          limit: 900
          signals: {value: wear}
          when: {heat or load: [0, 200]}
          compensate: {heat or load: 50, rpm: 1500}
          window_hours: 50
        - {name: own-trend, limit: 900, signals: {value: wear}, window_hours: 50}
        - {name: direct, model: direct.json, signals: {value: wear}, window_hours: 50}
        - {name: indirect, model: indirect.json, window_hours: 50}
        - {name: fused, model: fused.json, window_hours: 50}
        - {name: standard, standard: {limit: 900}, signals: {value: wear}, window_hours: 50}
        - {name: age, model: age.json, window_hours: 50}
        - name: regimes
          model: regimes.json
          regimes: {heavy: {load: [70, null]}, light: {}}
          window_hours: 50
        - {name: derived, limit: 900, signals: {value: drop}, compensate: {load: 50}, window_hours: 50}
        - {name: oil, limit: 900, signals: {value: oil_use}, window_hours: 50}
        - {name: each, limit: 900, signals: {value: wear}, when: {rpm: [2000, 2000]}, window_hours: 0}
      """;

  private final Random random = new Random(4);
  private long forecasts;
  @TempDir Path folder;

  @Test
  void aMillionReadingsAllocateNothingForAnyKindOfPart() throws Exception {
    writeModels();
    AgentConfig config = AgentConfig.read(Files.writeString(folder.resolve("agent.yaml"), PARTS));
    byte[] first = lines(0, WARM_UP);
    byte[] rest = lines(WARM_UP, WARM_UP + READINGS);
    // The JVM itself allocates on this thread, once, whenever it decides to optimise a method.
    // The agent's own allocation would come in the same stretch of the input in every run.
    long[] leastBytes = new long[STRETCHES];
    Arrays.fill(leastBytes, Long.MAX_VALUE);
    for (int run = 0; run < 4 && Arrays.stream(leastBytes).anyMatch(bytes -> bytes > 0); run++) {
      measure(config, first, rest, leastBytes);
    }
    assertArrayEquals(new long[STRETCHES], leastBytes);
  }

  private void measure(AgentConfig config, byte[] first, byte[] rest, long[] leastBytes) {
    Machine machine = new Machine(config, (type, hours, part, fields) -> ++forecasts);
    StreamDecoder decoder =
        config.sources().get(0).decoder(new Outlet(machine.table(), machine.immediateSink(), null));
    decoder.accept(first, 0, first.length, 0);
    forecasts = 0;
    for (int i = 0; i < STRETCHES; i++) {
      int from = (int) ((long) rest.length * i / STRETCHES);
      int to = (int) ((long) rest.length * (i + 1) / STRETCHES);
      long nanos = i * NANOS_A_STRETCH;
      long bytes = Allocation.bytesDuring(() -> decoder.accept(rest, from, to, nanos));
      leastBytes[i] = Math.min(leastBytes[i], bytes);
    }
    assertTrue(forecasts >= 9 * READINGS / READINGS_AN_HOUR / 50 + READINGS / 900, "" + forecasts);
    assertFalse(machine.states().containsValue("no_data"), machine.states().toString());
    assertTrue(machine.counters().get("wild_meter") > 100);
    assertTrue(machine.counters().get("alarms_raised") >= 5, machine.counters().toString());
    assertEquals("load", machine.sampler().signalsInUse().get("heat or load"));
  }

  /** Simulated wear, with noise on the line and wild hours now and then. */
  private byte[] lines(int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int i = from; i < to; i++) {
      int load = 20 + random.nextInt(80);
      text.append("hours=").append(i % 5000 == 77 ? 4_000_000 : i / READINGS_AN_HOUR);
      text.append(",rpm=").append(i % 900 == 0 ? 2000 : 1500).append(",load=").append(load);
      text.append(",wear=").append(100 + i / 2000 + random.nextInt(20));
      text.append(",oil=").append(100 - i % 20_000 / 400 + random.nextInt(2));
      text.append(",oil_pressure=").append(i / 20_000 % 5 == 4 ? 12 : 400);
      text.append(i < READINGS / 2 ? ",heat=" + (load + 10) : ",heat=-273");
      text.append(i % 9999 == 0 ? "\n#!\n" : "\n");
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private void writeModels() throws Exception {
    StringBuilder history = new StringBuilder("unit,time,value,wear,load\n");
    for (int unit = 0; unit < 8; unit++) {
      double rate = 0.04 + 0.003 * unit;
      for (int hours = 0; rate * (hours - 1000) < 800; hours += 1000) {
        double value = 110 + rate * hours + random.nextGaussian();
        int load = 20 + random.nextInt(80);
        double wear = value + 0.05 * load + 3 * random.nextGaussian();
        history.append("%d,%d,%s,%s,%d\n".formatted(unit, hours, value, wear, load));
      }
    }
    Files.writeString(folder.resolve("history.csv"), history);
    train("direct", "--limit 900");
    train("indirect", "--limit 900 --from wear --conditions load");
    train("fused", "--to-failure --from wear");
    model("age", "{'shape':3,'scale_hours':14000}");
    model(
        "regimes",
        "{'regimes':[{'name':'light','life_hours':3e4},{'name':'heavy','life_hours':9e3}]}");
  }

  private void train(String name, String options) {
    Object[] files = {"train", folder.resolve("history.csv"), "-o", folder.resolve(name + ".json")};
    Run run = Run.of(Stream.of(files, options.split(" ", -1)).flatMap(Arrays::stream).toArray());
    assertEquals(0, run.exitCode(), run.err());
  }

  private void model(String kind, String body) throws Exception {
    String text = "{'format':'hoursleft-model','version':1,'kind':'%s','model':%s}";
    Files.writeString(
        folder.resolve(kind + ".json"), text.formatted(kind, body).replace('\'', '"'));
  }
}
