package org.hoursleft.agent.sensor;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hoursleft.agent.Rig;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.machine.Machine;
import org.hoursleft.agent.serial.StreamDecoder;
import org.hoursleft.agent.signal.Outlet;
import org.hoursleft.testkit.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The way from raw samples to observations and alarms, with all that can go wrong on it. */
class RawSamplesTest {
  private static final String PART =
      "\nparts: [{name: p, limit: 1e6, signals: {value: s}, window_hours: 0}]";
  private static final String BAND =
      "derived: {s: {band_rms: a, band: [300, 500], rate: 1000, samples: 64%s}}";
  private static final String RMS = "derived: {s: {rms: a, samples: 4}}";

  @TempDir Path folder;

  private static List<Double> observed(Rig rig) {
    return rig.column("forecast", "/observation/value").stream()
        .filter(text -> !text.isEmpty())
        .map(Double::valueOf)
        .toList();
  }

  private static void assertAll(int count, double value, double tolerance, Rig rig) {
    assertEquals(count, observed(rig).size(), observed(rig).toString());
    observed(rig).forEach(one -> assertEquals(value, one, tolerance));
  }

  /** A loud tone under the band. Any seam in a block spills it into the band. */
  private static double hum(int i) {
    return 100 * Math.sin(2 * Math.PI * i / 16);
  }

  private static String square(double amplitude) {
    return "[%1$s -%1$s %1$s -%1$s]".formatted(amplitude);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a=3\na=-3\na=3\na=-3",
        "a=[3 -3 3 -3]",
        "x=1,a=[3, -3,3 ,-3],y=2",
        "a= [ 4,5 -1,5 4,5 -1,5 ];x=1",
        "a=[3 -3]\na=NaN\na=[]\nnoise\na=[3 oops -3]",
        "a=[1 -1 1 -1 5 -5 5 -5]",
        "a=-273\na=-267\na=-273\na=-267",
        "a=0\na=6\na=0\na=6"
      })
  void samplesComeSinglyOrInLists(String lines) {
    assertAll(1, 3, 1e-12, Rig.of(folder, RMS + PART).line(lines));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a=1*00", "a=NaN", "a=1a=2", "\u0001"})
  void aDamagedLineCostsOneBlockOfABandAndSpoilsNone(String damaged) {
    Rig rig = Rig.of(folder, BAND.formatted("") + PART);
    for (int i = 0; i < 4 * 64; i++) {
      rig.line(i == 90 ? damaged : "a=" + (hum(i) + Math.sin(2 * Math.PI * i * 3 / 8)));
    }
    assertAll(3, Math.sqrt(0.5), 1e-6, rig);
  }

  @Test
  void aCounterShowsALineThatVanishedAndMayWrap() {
    Rig counted = Rig.of(folder, BAND.formatted(", counter: n") + PART);
    Rig uncounted = Rig.of(folder, BAND.formatted("") + PART);
    for (int i = 0; i < 4 * 64; i++) {
      if (i != 96) {
        counted.line("a=%s,n=%d", hum(i) + Math.sin(2 * Math.PI * i * 3 / 8), (i + 220) % 256);
        uncounted.line("a=%s", hum(i) + Math.sin(2 * Math.PI * i * 3 / 8));
      }
    }
    assertAll(3, Math.sqrt(0.5), 1e-6, counted);
    assertTrue(observed(uncounted).get(1) > 2, observed(uncounted).toString());
  }

  /** The agent joins in the middle of the first burst. Lines may also come slowly, but evenly. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.001, 5})
  void aBlockNeverSpansTwoBursts(double lineSeconds) {
    Rig rig = Rig.of(folder, BAND.formatted("") + PART);
    for (int burst = 0; burst < 4; burst++) {
      for (int i = burst == 0 ? 30 : 0; i < 70; i++) {
        rig.pass(lineSeconds).line("a=%s", hum(i) + Math.sin(2 * Math.PI * i * 3 / 8));
      }
      rig.pass(60);
    }
    assertAll(3, Math.sqrt(0.5), 1e-6, rig);
  }

  @Test
  void theStatusSaysWhyNoBlockIsFilled() {
    for (String[] each :
        new String[][] {
          {"", "b=1", "no samples of 'a' arrive"},
          {"", "a=1\na=2\na=3", "'a' pauses before a block of 64 samples is full"},
          {"", "a=1\na=2*00\na=[3 x]", "a line or a sample is damaged"},
          {", counter: n", "a=1\na=2", "the counter 'n' skips or is missing"}
        }) {
      Rig rig = Rig.of(folder, BAND.formatted(each[0]) + PART);
      for (int i = 0; i < 9; i++) {
        rig.pass(5).line("rpm=2000\n" + each[1]);
      }
      assertTrue(
          rig.machine.problems().toString().contains(each[2]), rig.machine.problems().toString());
    }
  }

  /** Far more samples follow a doubted reading of the meter than frames can be held. */
  @Test
  void resultsWaitForTheMeterAndAlarmsDoNot() {
    String alarm = "\nalarms: [{name: loud, signal: s, above: 2, hold_seconds: 0}]";
    Rig rig = Rig.of(folder, "hour_meter: h\nderived: {s: {rms: a, samples: 500}}" + alarm + PART);
    rig.line("h=100");
    for (int i = 0; i < 1000; i++) {
      rig.line("a=%d", i % 2 == 0 ? 3 : -3);
    }
    assertEquals(List.of("true"), rig.column("alarm", "/active"));
    assertEquals(List.of(), observed(rig));
    rig.line("h=100.05").line("h=100.1");
    assertAll(2, 3, 1e-12, rig);
    assertEquals("100.0", rig.column("forecast", "/hours").get(0));
  }

  @Test
  void resultsPassThroughWhenCompensateAndWindows() {
    String keys =
        """
        derived: {s: {rms: a, samples: 4}, top: {peak: a, samples: 4}, share: {ratio: [s, top]}}
        parts:
          - {name: p, limit: 99, signals: {value: s}, when: {rpm: [1500, 2500], share: [0.9, 1.1]}, compensate: {rpm: 2000}}
        """;
    Rig rig = Rig.of(folder, keys);
    for (int i = 0; i < 8 * 400; i++) {
      double rpm = i % 5 == 0 ? 800 : 2100 + 300 * Math.sin(i / 20.0);
      rig.pass(9).line("rpm=%s", rpm).line("a=" + square(rpm < 1000 ? 50 : rpm / 1000));
    }
    assertTrue(observed(rig).size() >= 3, observed(rig).toString());
    observed(rig).forEach(one -> assertEquals(2, one, 0.02));
    assertEquals(List.of(), rig.machine.problems());
  }

  @Test
  void hoursAreCountedWhileALongBlockFills() {
    Rig rig = Rig.of(folder, "derived: {s: {rms: a, samples: 32768}}" + PART);
    for (int i = 0; i <= 3600; i++) {
      rig.pass(0.1).line("a=%d", i % 3);
    }
    assertEquals(0.1, rig.machine.sampler().hours(), 0.001);
  }

  @Test
  void aFrozenSensorIsNoQuietBearingButAnAlarmSeesIt() {
    String alarm = "\nalarms: [{name: still, signal: s, below: 0.1, hold_seconds: 0}]";
    Rig rig = Rig.of(folder, RMS + alarm + PART);
    Rig told = Rig.of(folder, "sensors: {a: {stuck_hours: 0}}\n" + RMS + PART);
    for (int i = 0; i < 300; i++) {
      String line = i < 100 || i >= 200 ? "a=" + square(3) : "a=[1 1 1 1]";
      rig.pass(9).line(line);
      told.pass(9).line(line);
    }
    assertAll(200, 3, 1e-12, rig);
    assertEquals(List.of("stuck", "ok"), rig.column("sensor", "/health"));
    assertEquals(List.of("true", "false"), rig.column("alarm", "/active"));
    assertEquals(0, observed(told).get(150));
    assertEquals(List.of(), told.records("sensor"));
  }

  @Test
  void aStillSensorOfAStoppedEngineIsSound() {
    Rig rig = Rig.of(folder, "hour_meter: h\n" + RMS + PART);
    for (int i = 0; i < 100; i++) {
      rig.pass(9).line("h=%s,rpm=0,a=[1 1 1 1]", i / 100.0);
    }
    assertEquals(List.of(), rig.records("sensor"));
  }

  @Test
  void aClippedLevelIsUsedAndReportedButAClippedShapeIsLeftOut() {
    String range = "sensors: {a: {range: [-2, 2]}}\n";
    Rig level = Rig.of(folder, range + RMS + PART);
    Rig shape = Rig.of(folder, range + RMS.replace("rms", "kurtosis") + PART);
    for (int i = 0; i < 100; i++) {
      level.pass(9).line("a=[2 -2 32767 -2]");
      shape.pass(9).line("a=[2 -2 32767 -2]");
    }
    assertAll(100, 2, 1e-12, level);
    assertEquals(List.of("p: the sensor 's' is clipped."), level.machine.problems());
    assertEquals(List.of(), observed(shape));
    assertEquals(List.of("out_of_range"), shape.column("sensor", "/health"));
  }

  @Test
  void nothingIsAllocated() {
    String keys =
        """
        sensors: {a: {range: [-3, 3]}}
        derived:
          s: {band_rms: a, band: [100, 400], rate: 1000, samples: 100, counter: n}
          k: {kurtosis: a}
          c: {crest: a}
          t: {peak: a}
          r: {rms: a}
        alarms: [{name: loud, signal: r, above: 50}]
        parts: [{name: p, limit: 99, signals: {value: s}, window_hours: 0.01}]
        """;
    AgentConfig config = Rig.config(folder, keys);
    Machine machine = new Machine(config, (type, hours, part, fields) -> 1);
    StreamDecoder decoder =
        config.sources().get(0).decoder(new Outlet(machine.table(), machine.immediateSink(), null));
    Random random = new Random(5);
    StringBuilder text = new StringBuilder();
    for (int n = 0; n < 256; n++) {
      String list =
          IntStream.range(0, 20)
              .mapToObj(i -> "" + (float) random.nextGaussian())
              .collect(joining(" "));
      text.append(
          "n=%d,a=%s\n".formatted(n, n % 2 == 0 ? "[" + list + "]" : n == 77 ? "1*00" : "0.5"));
    }
    byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
    long[] nanos = {0};
    Runnable tenWindows =
        () -> {
          for (int i = 0; i < 200; i++) {
            nanos[0] += 1_800_000_000L;
            decoder.accept(bytes, 0, bytes.length, nanos[0]);
          }
        };
    // The JVM itself allocates now and then, when it optimises a method.
    long least = Long.MAX_VALUE;
    for (int run = 0; run < 8 && least > 0; run++) {
      least = Allocation.bytesDuring(tenWindows);
    }
    assertEquals(0, least);
    assertFalse(machine.states().containsValue("no_data"));
  }
}
