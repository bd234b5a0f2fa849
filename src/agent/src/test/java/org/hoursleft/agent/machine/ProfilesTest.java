package org.hoursleft.agent.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hoursleft.agent.MadeUpTractor;
import org.hoursleft.agent.Rig;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.signal.SignalSink;
import org.hoursleft.agent.source.Replay;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped profiles, unedited, on real logs and on simulated engines. */
class ProfilesTest {
  private final AgentConfig tractor = MadeUpTractor.profile("tractor");
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tractors/kirovets-a.log",
        "tractors/kirovets-b.log",
        "tractors/deere-5055e.log",
        "can/css-idle-dm1-bam.log",
        "can/css-keyon-hours.log"
      })
  void noRealLogRaisesAnAlarmEvenAtHalfItsPressure(String log) {
    for (AgentConfig profile : List.of(tractor, MadeUpTractor.profile("combine"))) {
      assertEquals(List.of(), replay(profile, log, 1, 0).records("alarm"));
      assertEquals(List.of(), replay(profile, log, 0.5, 0).records("alarm"));
    }
  }

  /** The log begins at 169.5 h. Its young engine did not wear in those 59 hours. */
  @ParameterizedTest
  @CsvSource({"1, 0", "0.5, 1", "1.2, 2", "1, 3", "1, 4"})
  void aRealTractorIsObservedSoonAndSteadilyWhateverItsMeterShows(double scale, double shift) {
    List<double[]> observed =
        MadeUpTractor.observations(replay(tractor, "tractors/kirovets-a.log", scale, shift));
    assertTrue(observed.size() >= 9, observed.size() + " observations");
    double firstMiddle = observed.get(0)[0] + MadeUpTractor.START_HOURS - 169.5 - shift;
    assertTrue(firstMiddle < 12, firstMiddle + " h");
    DoubleSummaryStatistics all = observed.stream().mapToDouble(o -> o[1]).summaryStatistics();
    assertTrue(all.getMax() < 1.08 * all.getMin(), all.toString());
    // The median of the log's own readings at 1,800 to 1,900 rpm and 85 to 89 °C is 440 kPa.
    assertEquals(440 * scale, all.getAverage(), 20 * scale);
  }

  @ParameterizedTest
  @CsvSource({"12, ''", "0, ''", "12, 'range: [20, 800]'", "60, ''"})
  void aCollapseRaisesTheAlarmAtOnceAndReachesTheForecaster(double kiloPascals, String range)
      throws IOException {
    Rig rig = Rig.of(range.isEmpty() ? tractor : withRange(range));
    MadeUpTractor engine = new MadeUpTractor(3);
    engine.level = hours -> hours < 42 ? 450 : kiloPascals;
    engine.workUntil(rig, 70);
    JsonNode alarm = rig.records("alarm").get(0);
    assertEquals("low-oil-pressure", alarm.get("name").asText());
    assertEquals(MadeUpTractor.START_HOURS + 42, alarm.get("hours").asDouble(), 0.051);
    List<double[]> after = MadeUpTractor.observations(rig).stream().filter(o -> o[0] > 45).toList();
    assertEquals(4, after.size());
    after.forEach(one -> assertEquals(kiloPascals, one[1], 4));
    assertFalse(rig.column("sensor", "/health").stream().anyMatch(h -> h.matches("stuck|out.*")));
  }

  @Test
  void aCoolantThatNeverMovesStandsInForOilTemperatureAndOverheatingIsRaised() {
    Rig rig = Rig.of(tractor);
    for (int step = 0; step < 20 * 150; step++) {
      double rpm = 1850 + 120 * Math.sin(step / 9.0);
      double coolant = step < 20 * 149 ? 88 : 112;
      double hours = MadeUpTractor.START_HOURS + step / 20.0;
      MadeUpTractor.send(rig.pass(180), hours, rpm, coolant, -273, 340 * Math.sqrt(rpm / 1850));
    }
    assertEquals(29, MadeUpTractor.observations(rig).size());
    MadeUpTractor.observations(rig).forEach(one -> assertEquals(340, one[1], 2));
    assertEquals(List.of("overheating"), rig.column("alarm", "/name"));
  }

  /** The same value before and after a silence must not teach that the sensor has long plateaus. */
  @Test
  void aSensorThatFreezesAfterASilenceIsFoundBeforeItLooksLikeDamage() {
    Rig rig = Rig.of(tractor);
    for (int step = 0; step < 20 * 200; step++) {
      double rpm = 1850 + 200 * Math.sin(step);
      double pressure = step >= 20 * 150 ? 160 : 340 * Math.sqrt(rpm / 1850);
      double hours = MadeUpTractor.START_HOURS + step / 20.0;
      if (step > 1000 && step < 1400) {
        long count = 20_000 + step;
        rig.pass(180).line("T18FEE5008%02X%02X0000FFFFFFFF\r", count % 256, count / 256);
      } else {
        MadeUpTractor.send(
            rig.pass(180), hours, rpm, 88, -273, step == 1000 || step == 1400 ? 340 : pressure);
      }
    }
    assertTrue(rig.column("sensor", "/health").contains("stuck"));
    MadeUpTractor.observations(rig).forEach(one -> assertEquals(340, one[1], 25));
  }

  /** A sensor with an offset reads a little under 0 when the pressure is gone. */
  @ParameterizedTest
  @ValueSource(ints = {12, -2})
  void theOldTractorHasBothAlarms(int kiloPascals) {
    Rig rig = Rig.of(MadeUpTractor.profile("old-tractor"));
    for (int second = 0; second < 40; second++) {
      String body =
          "engine_speed=1650,oil_pressure=%d,oil_temperature=%d"
              .formatted(second < 10 ? 250 : kiloPascals, second < 20 ? 90 : 125);
      rig.pass(1).line("%s*%02X", body, body.chars().reduce(0, (a, b) -> a ^ b));
    }
    assertEquals(List.of("low-oil-pressure", "overheating"), rig.column("alarm", "/name"));
  }

  /** The profile of release 21c60a8 had such a range, and its users' configs still do. */
  private AgentConfig withRange(String range) throws IOException {
    Path profile = Needs.root().resolve("device-config/tractor");
    String text = Files.readString(profile.resolve("agent.yaml"));
    assertTrue(text.contains("range: [0, 990]"));
    text =
        text.replace("range: [0, 990]", range)
            .replace("model: ", "model: " + profile.toAbsolutePath() + "/");
    return AgentConfig.read(Files.writeString(folder.resolve("agent.yaml"), text));
  }

  private static Rig replay(AgentConfig config, String log, double scale, double shiftHours) {
    Rig rig = Rig.of(config);
    SignalSink machine = rig.machine.immediateSink();
    int pressure = rig.machine.table().indexOf("oil_pressure");
    int meter = rig.machine.table().indexOf("engine_hours");
    SignalSink changed =
        new SignalSink() {
          @Override
          public void value(int signal, double number) {
            double scaled = signal == pressure ? 4 * Math.rint(scale * number / 4) : number;
            machine.value(signal, signal == meter ? number + shiftHours : scaled);
          }

          @Override
          public void endFrame(long nanos) {
            machine.endFrame(nanos);
          }
        };
    Replay.run(Needs.sharedData(log), config.sources(), rig.machine.table(), changed, 0);
    return rig;
  }
}
