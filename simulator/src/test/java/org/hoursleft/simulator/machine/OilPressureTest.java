package org.hoursleft.simulator.machine;

import static org.hoursleft.simulator.scenario.EngineSignal.COOLANT_TEMPERATURE;
import static org.hoursleft.simulator.scenario.EngineSignal.ENGINE_SPEED;
import static org.hoursleft.simulator.scenario.EngineSignal.OIL_TEMPERATURE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.hoursleft.simulator.scenario.EngineSignal;
import org.hoursleft.simulator.scenario.Scenario;
import org.hoursleft.simulator.scenario.Sensor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in tractors beside the figures of real ones, which tractor.yaml quotes. */
class OilPressureTest {
  private static final Scenario TRACTOR = Scenario.find("tractor").fromNew();
  private static final Sensor PRESSURE = TRACTOR.sensors().get(0);
  private static final double KIROVETS_KPA = 480;

  @Test
  void healthyLevelsRunFromABelarusToAKirovets() {
    DescriptiveStatistics levels = new DescriptiveStatistics();
    for (int seed = 0; seed < 300; seed++) {
      levels.addValue(mean(new Transducer(PRESSURE, seed, 0), 0, 1850, 90));
    }
    assertBetween(200, 300, levels.getPercentile(5));
    assertBetween(446, 512, levels.getPercentile(90));
  }

  @Test
  void reliefValveFlattensTheGainWithSpeed() {
    Transducer gauge = new Transducer(PRESSURE, 1, 0);
    double scale = KIROVETS_KPA / mean(gauge, 0, 1850, 90);
    assertBetween(33, 38, scale * (mean(gauge, 0, 1300, 90) - mean(gauge, 0, 700, 90)) / 6);
    assertBetween(7, 17, scale * (mean(gauge, 0, 2000, 90) - mean(gauge, 0, 1500, 90)) / 5);
  }

  @ParameterizedTest
  @CsvSource({"tractor, 1850, 0", "tractor, 1850, -12", "old-tractor, 1650, 0"})
  void bearingsAreWornAt55PercentOfTheUnitsOwnLevel(String kind, double rpm, double warmer) {
    Scenario scenario = Scenario.find(kind);
    Sensor sensor =
        scenario.sensors().stream()
            .filter(each -> each.name().equals("oil_pressure"))
            .findFirst()
            .orElseThrow();
    for (int seed = 0; seed < 20; seed++) {
      Transducer gauge = new Transducer(sensor, seed, warmer);
      assertEquals(
          0.55, mean(gauge, 1, rpm, 90 + warmer) / mean(gauge, 0, rpm, 90 + warmer), 0.005);
    }
  }

  @Test
  void samplesScatterAndDaysWanderAsOnAKirovets() {
    Transducer gauge = new Transducer(PRESSURE, 1, 0);
    DescriptiveStatistics samples = read(gauge, 0, 1850, 90);
    assertBetween(10, 15, KIROVETS_KPA * samples.getStandardDeviation() / samples.getMean());
    DescriptiveStatistics days = new DescriptiveStatistics();
    for (int day = 0; day < 2000; day++) {
      gauge.startDay();
      days.addValue(mean(gauge, 0, 1850, 90));
    }
    assertBetween(5, 6, KIROVETS_KPA * days.getStandardDeviation() / days.getMean());
  }

  @Test
  void pressureFallsWithCoolantAndOneEngineInFiveNeverPasses80() {
    DescriptiveStatistics slopes = new DescriptiveStatistics();
    int cool = 0;
    for (int seed = 0; seed < 200; seed++) {
      Machine machine = new Machine(TRACTOR.as("m", seed), 0);
      SimpleRegression line = new SimpleRegression();
      DescriptiveStatistics coolant = new DescriptiveStatistics();
      DescriptiveStatistics pressure = new DescriptiveStatistics();
      while (machine.hours() < 150) {
        machine.advance(600);
        if (Math.abs(machine.value(ENGINE_SPEED.index()) - 1850) < 60
            && machine.faults().isEmpty()) {
          coolant.addValue(machine.value(COOLANT_TEMPERATURE.index()));
          pressure.addValue(machine.value(EngineSignal.NAMES.size()));
        }
      }
      double usual = coolant.getPercentile(50);
      for (int i = 0; i < coolant.getN(); i++) {
        if (coolant.getElement(i) > usual - 4) {
          line.addData(coolant.getElement(i), pressure.getElement(i));
        }
      }
      slopes.addValue(-line.getSlope() * KIROVETS_KPA / pressure.getMean());
      cool += coolant.getMax() <= 80 ? 1 : 0;
    }
    assertBetween(6, 9, slopes.getPercentile(50));
    assertEquals(0.2, cool / 200.0, 0.08);
  }

  private static double mean(Transducer gauge, double wear, double rpm, double oilCelsius) {
    return read(gauge, wear, rpm, oilCelsius).getMean();
  }

  private static DescriptiveStatistics read(
      Transducer gauge, double wear, double rpm, double oilCelsius) {
    double[] engine = new double[EngineSignal.NAMES.size()];
    engine[ENGINE_SPEED.index()] = rpm;
    engine[OIL_TEMPERATURE.index()] = oilCelsius;
    DescriptiveStatistics readings = new DescriptiveStatistics();
    for (int i = 0; i < 400; i++) {
      readings.addValue(gauge.read(wear, engine, 0, 0));
    }
    return readings;
  }

  private static void assertBetween(double low, double high, double value) {
    assertTrue(low <= value && value <= high, value + " is not from " + low + " to " + high);
  }
}
