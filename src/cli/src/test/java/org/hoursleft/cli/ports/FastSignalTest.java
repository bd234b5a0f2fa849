package org.hoursleft.cli.ports;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.machine.Machine;
import org.hoursleft.agent.machine.RecordLines;
import org.hoursleft.agent.source.Replay;
import org.hoursleft.agent.source.Sources;
import org.hoursleft.formats.input.JsonInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.simulator.port.PseudoTerminal;
import org.hoursleft.testkit.Await;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Raw samples through a pseudo-terminal and through a replay, against Commons Math. */
class FastSignalTest {
  private static final int SAMPLES = 2048;
  private static final String CONFIG =
      """
      machine: m1
      state_dir: state
      sources: [{port: '%s', protocol: lines, columns: [accel]}]
      derived:
        rms: {rms: accel, samples: 2048}
        peak: {peak: accel, samples: 2048}
        crest: {crest: accel, samples: 2048}
        kurtosis: {kurtosis: accel, samples: 2048}
        band: {band_rms: accel, band: [199.5, 500.5], rate: 2048, samples: 2048, gap_seconds: 60}
      parts:
      """;
  private static final String PART =
      "  - {name: %1$s, limit: 1e6, signals: {value: %1$s}, window_hours: 0}\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 128})
  void aKnockingBearingGivesTheFiguresOfAnIndependentCalculation(int toALine) throws Exception {
    double[] counts = knockingBearing();
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < SAMPLES; i += toALine) {
      String some =
          Arrays.stream(counts, i, i + toALine).mapToObj(x -> "" + (int) x).collect(joining(",  "));
      lines.append(toALine == 1 ? some : "[" + some + "]").append("\r\n");
    }
    Map<String, Double> expected = expected(counts);
    Map<String, Double> live = new ConcurrentHashMap<>();
    Map<String, Double> replayed = new ConcurrentHashMap<>();
    try (PseudoTerminal sensor = Listener.terminal()) {
      String text =
          CONFIG.formatted(sensor.address())
              + expected.keySet().stream().map(PART::formatted).collect(joining());
      AgentConfig config = AgentConfig.read(Files.writeString(folder.resolve("a.yaml"), text));
      Machine machine = machine(config, live);
      try (Sources sources =
          Sources.start(
              config.sources(), machine.table(), machine.immediateSink(), null, line -> {})) {
        Await.until("the port", sources.all().get(0)::connected);
        sensor.write(lines.toString());
        Await.until("all five results", () -> live.size() == expected.size());
      }
      Machine again = machine(config, replayed);
      Path capture = Files.writeString(folder.resolve("capture.txt"), lines);
      Replay.run(capture, config.sources(), again.table(), again.immediateSink(), 0);
    }
    expected.forEach((name, value) -> assertEquals(value, live.get(name), 1e-9 * value, name));
    assertEquals(live, replayed);
  }

  private static Machine machine(AgentConfig config, Map<String, Double> into) {
    return new Machine(
        config,
        new RecordLines(
            "m1",
            line -> {
              Node record = JsonInput.parse(line, "a record");
              Node observation = record.find("observation");
              if (observation != null) {
                into.put(record.get("part").text(), observation.get("value").number());
              }
            }));
  }

  /** Gravity, unbalance, noise, and a ring at 370 Hz after each knock; in counts of a converter. */
  private static double[] knockingBearing() {
    Random random = new Random(6);
    double[] counts = new double[SAMPLES];
    Arrays.setAll(
        counts,
        i ->
            Math.rint(
                -256
                    + 40 * Math.sin(2 * Math.PI * 17.3 * i / SAMPLES)
                    + 15 * random.nextGaussian()
                    + 300
                        * Math.exp(-(i % 97) / 6.0)
                        * Math.sin(2 * Math.PI * 370 * (i % 97) / SAMPLES)));
    return counts;
  }

  private static Map<String, Double> expected(double[] counts) {
    double mean = StatUtils.mean(counts);
    double rms = Math.sqrt(StatUtils.populationVariance(counts));
    double peak = Math.max(StatUtils.max(counts) - mean, mean - StatUtils.min(counts));
    double kurtosis =
        StatUtils.mean(Arrays.stream(counts).map(x -> Math.pow((x - mean) / rms, 4)).toArray());
    double[] tapered = new double[SAMPLES];
    Arrays.setAll(tapered, i -> (counts[i] - mean) * Math.pow(Math.sin(Math.PI * i / SAMPLES), 2));
    Complex[] lines =
        new FastFourierTransformer(DftNormalization.UNITARY)
            .transform(tapered, TransformType.FORWARD);
    double power = Arrays.stream(lines, 200, 501).mapToDouble(x -> x.abs() * x.abs()).sum();
    // Half of the power lies at negative frequencies, and a Hann window keeps 3/8 of it.
    double band = Math.sqrt(2 * power / SAMPLES / 0.375);
    return Map.of(
        "rms", rms, "peak", peak, "crest", peak / rms, "kurtosis", kurtosis, "band", band);
  }
}
