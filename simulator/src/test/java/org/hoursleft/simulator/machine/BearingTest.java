package org.hoursleft.simulator.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.hoursleft.simulator.offline.Trial;
import org.hoursleft.simulator.scenario.Bearing;
import org.hoursleft.simulator.scenario.Scenario;
import org.hoursleft.simulator.scenario.Scenarios;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The laboratory's figures are those of six FEMTO and four IMS bearings that failed. */
class BearingTest {
  private static final int STEPS = 1000;

  @TempDir Path folder;

  private List<BearingCourse> laboratory() throws IOException {
    String rest =
        """
        parts: {b: {life_hours: 500, bearing: {}}}
        ports: {out: {protocol: lines, signals: [engine_speed]}}
        """;
    Bearing bearing = Scenarios.steady(folder, rest).parts().get(0).bearing();
    return IntStream.range(0, 400)
        .mapToObj(seed -> new BearingCourse(bearing, new Dice(seed, "course")))
        .toList();
  }

  @Test
  void theDefaultsRiseAsLateAndAsFarAsInTheLaboratory() throws IOException {
    DescriptiveStatistics end = new DescriptiveStatistics();
    DescriptiveStatistics warning = new DescriptiveStatistics();
    for (BearingCourse course : laboratory()) {
      int step = STEPS;
      while (step > 0 && course.vibrationAt((double) step / STEPS) > 1.5) {
        step--;
      }
      end.addValue(course.vibrationAt(1));
      warning.addValue(1 - (double) step / STEPS);
    }
    // There the end levels ran from 2.1 to 21, with a median of 7.4.
    assertEquals(7.4, end.getPercentile(50), 1);
    assertTrue(end.getPercentile(5) < 3 && end.getPercentile(95) > 15, end.toString());
    // They stayed over 1.5 times their lowest for 0.02 to 0.83 of life, with a median of 0.06.
    assertEquals(0.06, warning.getPercentile(50), 0.03);
    assertTrue(warning.getPercentile(10) < 0.03 && warning.getPercentile(95) > 0.45);
  }

  @Test
  void someStepSomeHealAndAllHeatLate() throws IOException {
    double steps = 0;
    double heals = 0;
    List<BearingCourse> courses = laboratory();
    for (BearingCourse course : courses) {
      boolean stepped = false;
      for (int i = STEPS / 2; i < STEPS; i++) {
        double before = course.vibrationAt((i - 0.001) / STEPS);
        stepped |= course.vibrationAt((i + 0.999) / STEPS) > 1.3 * before && i < 0.981 * STEPS;
      }
      steps += stepped ? 1 : 0;
      heals += course.vibrationAt(0.925) < 0.999 * course.vibrationAt(0.92) ? 1 : 0;
      assertEquals(0, course.heatAt(0.96));
      assertEquals(1, course.heatAt(1));
    }
    assertEquals(0.3, steps / courses.size(), 0.1);
    assertEquals(0.4, heals / courses.size(), 0.1);
  }

  @Test
  void theCombinesHistoriesEndAtTheFailureFarAboveTheirPlateau() throws IOException {
    DescriptiveStatistics rise = new DescriptiveStatistics();
    for (var part :
        new Trial(List.of(Scenario.find("combine")), 6, folder, done -> {}).histories()) {
      if (part.part().endsWith("-bearing")) {
        var history = part.observed();
        double[] levels = history.column(part.part().replace("-bearing", "_acceleration"));
        rise.addValue(
            levels[levels.length - 1] / new DescriptiveStatistics(levels).getPercentile(10));
        assertEquals(part.lifeHours(), history.times()[levels.length - 1], 12);
      }
    }
    assertEquals(12, rise.getN());
    assertTrue(rise.getMin() > 1.5 && rise.getPercentile(50) > 4, rise.toString());
  }

  /** The hottest days of these summers pass 45 °C, and every day ends with a stop. */
  @Test
  void onlyAFailingBearingSetsOffTheCombinesTemperatureAlarm() throws IOException {
    Path profile = Scenario.find("combine").requireProfile();
    String text = Files.readString(Path.of("scenarios/combine.yaml"));
    Path file = folder.resolve("hot.yaml");
    Files.writeString(file, text.replaceAll("ambient: \\d+", "ambient: 36"));
    Scenario hot = Scenario.read(file).withProfile(profile);
    var alarms = new Trial(List.of(hot), 6, folder, done -> {}).score().alarms();
    var ofBearings = alarms.stream().filter(row -> row.name().startsWith("hot-")).toList();
    assertEquals(2, ofBearings.size(), alarms.toString());
    ofBearings.forEach(row -> assertEquals(0, row.falsely(), row.toString()));
  }
}
