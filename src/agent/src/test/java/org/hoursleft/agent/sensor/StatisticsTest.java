package org.hoursleft.agent.sensor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.hoursleft.agent.Rig;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.formats.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures against closed forms and a direct Fourier sum, and what a config may say. */
class StatisticsTest {
  private static final double GRAVITY = 9.81;

  @TempDir Path folder;

  /** The mean result of these samples, as a part observes it. */
  private double of(String entry, int count, IntToDoubleFunction sample) {
    String part = "parts: [{name: p, limit: 1e6, signals: {value: s}, window_hours: 0}]";
    Rig rig = Rig.of(folder, "derived: {s: {" + entry + "}}\n" + part);
    for (int i = 0; i < count; i++) {
      rig.pass(0.001).line("a=%s", sample.applyAsDouble(i));
    }
    List<String> seen = rig.column("forecast", "/observation/value");
    return seen.stream()
        .filter(s -> !s.isEmpty())
        .mapToDouble(Double::parseDouble)
        .average()
        .orElseThrow();
  }

  private static double sine(double hertz, int i) {
    return Math.sin(2 * Math.PI * hertz * i / 2000);
  }

  @Test
  void aSineOnTopOfGravity() {
    IntToDoubleFunction wave = i -> GRAVITY + 3 * sine(125, i);
    assertEquals(3 / Math.sqrt(2), of("rms: a", 1024, wave), 1e-9);
    assertEquals(3, of("peak: a", 1024, wave), 1e-9);
    assertEquals(Math.sqrt(2), of("crest: a", 1024, wave), 1e-9);
    assertEquals(1.5, of("kurtosis: a", 1024, wave), 1e-9);
    assertEquals(0.3, of("peak: a, scale: 0.1", 1024, wave), 1e-9);
  }

  /** One knock among n samples has a crest factor of sqrt(n - 1), whatever its sign or offset. */
  @Test
  void aSingleKnock() {
    IntToDoubleFunction knock = i -> i == 17 ? 1e9 - 5 : 1e9;
    assertEquals(Math.sqrt(99), of("crest: a, samples: 100", 100, knock), 1e-5);
    assertEquals((100 * 100 - 300 + 3) / 99.0, of("kurtosis: a, samples: 100", 100, knock), 1e-4);
  }

  @Test
  void whiteNoiseFillsABandByItsWidth() {
    double[] noise = new Random(1).doubles(40_960, -1, 1).toArray();
    double rms = 1 / Math.sqrt(3);
    assertEquals(rms, of("rms: a", noise.length, i -> noise[i]), 0.005);
    assertEquals(1.8, of("kurtosis: a", noise.length, i -> noise[i]), 0.02);
    String band = "band_rms: a, band: [200, 500], rate: 2000";
    assertEquals(rms * Math.sqrt(0.3), of(band, noise.length, i -> noise[i]), 0.008);
    Random normal = new Random(2);
    assertEquals(3, of("kurtosis: a", 40_960, i -> normal.nextGaussian()), 0.08);
  }

  /** No tone fits its block a whole number of times, and the loudest is 100 times the weakest. */
  @ParameterizedTest
  @CsvSource({
    "1024, 200, 500, 0.5",
    "1000, 200, 500, 0.5",
    "777, 10, 100, 20",
    "4096, 600, 1000, 0.2"
  })
  void aBandHoldsItsOwnToneAlone(int samples, int low, int high, double amplitude) {
    String entry =
        "band_rms: a, band: [%d, %d], rate: 2000, samples: %d".formatted(low, high, samples);
    double found =
        of(
            entry,
            samples,
            i -> GRAVITY + 20 * sine(33.3, i) + 0.5 * sine(317.7, i) + 0.2 * sine(871.3, i));
    assertEquals(amplitude / Math.sqrt(2), found, 0.001 * amplitude);
  }

  @Test
  void anyBandOfAnyBlockAgreesWithADirectSum() {
    Random random = new Random(3);
    for (int trial = 0; trial < 12; trial++) {
      int n = 16 << random.nextInt(6);
      double[] x = IntStream.range(0, n).mapToDouble(i -> 5 + random.nextGaussian()).toArray();
      int first = 1 + random.nextInt(n / 4);
      int last = first + 3 + random.nextInt(n / 4 - 3);
      double mean = Arrays.stream(x).average().orElseThrow();
      double power = 0;
      for (int k = first; k <= last; k++) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < n; i++) {
          double tapered = (x[i] - mean) * Math.pow(Math.sin(Math.PI * i / n), 2);
          re += tapered * Math.cos(2 * Math.PI * k * i / n);
          im += tapered * Math.sin(2 * Math.PI * k * i / n);
        }
        // A Hann window keeps 3/8 of the power.
        power += 2 * (re * re + im * im) / n / n / 0.375;
      }
      String entry =
          "band_rms: a, band: [%s, %s], rate: %d, samples: %d"
              .formatted(first - 0.5, last + 0.5, n, n);
      assertEquals(Math.sqrt(power), of(entry, n, i -> x[i]), 1e-9, entry);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {band_rms: a, band: [200, 1001], rate: 2000} | nothing above 1000 Hz
          {band_rms: a, band: [200, 500]}              | needs 'rate'
          {band_rms: a, band: [500, 200], rate: 2000}  | expected [low, high]
          {band_rms: a, band: [200, 202], rate: 2000}  | to at least 3000
          {band_rms: a, rate: 2000}                    | 'band' is missing
          {rms: a, peak: a}                            | peak: unknown key
          {rsm: a}                                     | did you mean 'rms'
          {crest: a, scale: 2}                         | scale: unknown key
          {rms: a, scale: -1}                          | above 0
          {rms: a, samples: 1e9}                       | from 4 to 32768
          {rms: s}                                     | raw samples of a source
          {rms: a, rate: 5800}                         | at most 5760
          {rms: a, rate: 3000}, t: {rms: b, rate: 3000} | 6000 samples a second
          {rms: a, rate: 100}, t: {peak: a, rate: 200} | another 'rate'
          {rms: a, samples: 32768}, t: {peak: a, samples: 32768}, u: {crest: a} | limit of 65536
          """)
  void aMistakeIsNamedWithItsLine(String entry, String cause) {
    String keys = "derived: {s: " + entry + "}\nparts: []";
    String message = assertThrows(BadInput.class, () -> Rig.config(folder, keys)).getMessage();
    assertTrue(message.contains("line 4") && message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          port: p, protocol: lines                            | rate: 25600, buffered: true |
          port: p, protocol: lines, baud: 921600              | rate: 25600 |
          port: p, protocol: lines, baud: 9600, parity: even  | rate: 450   | at most 436
          port: p, protocol: modbus, signals: {a: {address: 0}} | rate: 100 | allows 1
          port: p, protocol: modbus, poll_seconds: 0.01, signals: {a: {address: 0}} | rate: 100 | at most 43
          port: p, protocol: modbus, poll_seconds: 0.05, signals: {a: {address: 0}} | rate: 20 |
          """)
  void aRateMustFitItsPort(String source, String rate, String cause) throws Exception {
    String text =
        "machine: m\nstate_dir: s\nparts: []\nsources: [{%s}]\nderived: {s: {rms: a, %s}}";
    Path file = Files.writeString(folder.resolve("a.yaml"), text.formatted(source, rate));
    if (cause == null) {
      assertEquals(1, AgentConfig.read(file).sources().size());
    } else {
      String message = assertThrows(BadInput.class, () -> AgentConfig.read(file)).getMessage();
      assertTrue(message.contains(cause), message);
    }
  }
}
