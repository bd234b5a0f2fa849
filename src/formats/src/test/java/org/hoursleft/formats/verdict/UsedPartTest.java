package org.hoursleft.formats.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.PartState;
import org.hoursleft.prognosis.Warning;
import org.hoursleft.prognosis.wear.Compensation;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.LinkError;
import org.hoursleft.prognosis.wear.Spread;
import org.hoursleft.prognosis.wear.WearModel;
import org.hoursleft.testkit.Allocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Parts that are judged by their own baseline, and parts whose age nobody knows. */
class UsedPartTest {
  private static final Limit LIMIT = Limit.ofBaseline("p", 0.55, 100);

  /** A fleet whose pressure sinks evenly, from about 300 kPa to 55 % in about 5,000 h. */
  private static final Model WITH_FLEET =
      new WearModel(
          LIMIT,
          WearModel.powerLaw(1, 0, 0, 1, 1 / 5000.0, 0.2 / 5000, 0.01)
              .fleet()
              .withLogBaseline(new Spread(Math.log(300), 0.3)),
          null,
          LinkError.NONE,
          Compensation.NONE);

  private static final List<Model> BOTH = List.of(WITH_FLEET, WearModel.direct(LIMIT, null));

  private static Forecast pressure(Model model, double healthy, double firstAge, double hours) {
    Forecaster forecaster = model.newForecaster();
    Random random = new Random(5);
    for (double worked = 0; worked <= hours; worked += 10) {
      double share = Math.pow(0.55, worked / 5000) * (1 + 0.005 * random.nextGaussian());
      forecaster.update(firstAge + worked, new double[] {healthy * share});
    }
    Forecast forecast = new Forecast();
    forecaster.forecast(forecast);
    return forecast;
  }

  /** The pressure is at 55 % after 5,000 h, whatever it was at first. */
  @Test
  void theHealthyLevelDropsOut() {
    for (Model model : BOTH) {
      Forecast low = pressure(model, 230, 0, 3500);
      Forecast high = pressure(model, 520, 0, 3500);
      assertEquals(0.55 * 230, low.limit(), 1);
      assertEquals(520, high.baseline(), 3);
      assertEquals(520 * Math.pow(0.55, 0.7), high.level(), 3);
      assertEquals(low.remaining().p50(), high.remaining().p50(), 0.01);
      assertEquals(1500, high.remaining().p50(), 100);
      assertEquals(List.of(), high.warnings(Horizons.DEFAULT));
    }
  }

  /** From 150 kPa the maker's 100 is reached after 3,391 h, and 55 % only after 5,000. */
  @Test
  void aFixedLimitCountsIfItComesFirst() {
    for (Model model : BOTH) {
      Forecast forecast = pressure(model, 150, 0, 2800);
      assertEquals(100, forecast.limit());
      assertEquals(591, forecast.remaining().p50(), 60);
      assertEquals(Basis.WORN, pressure(model, 150, 0, 3500).basis());
      assertEquals(Basis.WORN, pressure(model, 90, 0, 0).basis());
    }
  }

  /** First seen at 2,000 h and watched for 1,500, the part has 1,500 of its 5,000 h left. */
  @Test
  void aBaselineTakenLateAllowsForTheWearBeforeIt() {
    Forecast used = pressure(WITH_FLEET, 240, 2000, 1500);
    assertEquals(0.55 * 240, used.limit(), 1);
    assertEquals(1500, used.remaining().p50(), 200);
    assertEquals(List.of(Warning.LATE_BASELINE), used.warnings(Horizons.DEFAULT));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 40})
  void aCollapseIsNeverTakenForTheBaseline(int soundReadings) {
    for (double left : new double[] {0.62, 0.5, 0}) {
      Forecaster forecaster = Kind.BASELINE.model().newForecaster();
      for (int i = 0; i < soundReadings + 20; i++) {
        forecaster.update(5 * i, new double[] {i < soundReadings ? 250 + i % 2 : 250 * left});
      }
      Forecast forecast = new Forecast();
      forecaster.forecast(forecast);
      assertEquals(250 * left, forecast.level(), 2);
      assertTrue(forecast.verdict().has(Warning.STEP));
      assertEquals(left < 0.55, forecast.basis() == Basis.WORN);
    }
  }

  /**
   * Found at a random time, a part with lives of mean μ and survival S has the residual life with
   * F(h) = ∫S/μ. For Weibull's shape 2 and scale 4,000 that is erf(h/4,000).
   */
  @ParameterizedTest
  @EnumSource(names = {"AT_MOST", "AT_LEAST"})
  void anUnknownAgeOnAnOldMachineGivesTheRenewalLaw(AgeCount count) {
    Forecaster forecaster = Kind.AGE.model().newForecaster();
    forecaster.setAgeCount(count);
    double hours = count == AgeCount.AT_MOST ? 30_000 : 0;
    forecaster.update(hours, new double[0]);
    Forecast forecast = new Forecast();
    forecaster.forecast(forecast);
    assertEquals(4000 * 0.08886, forecast.remaining().p10(), 15);
    assertEquals(4000 * 0.47694, forecast.remaining().p50(), 40);
    assertEquals(4000 * 1.16309, forecast.remaining().p90(), 80);
  }

  @ParameterizedTest
  @EnumSource
  void anUnknownAgeIsToldOfAndIsNotUrgentByItself(Kind kind) {
    Horizons wide = new Horizons(1000, 600);
    for (double hours : new double[] {300, 4300, 9000, 25_000}) {
      Forecaster forecaster = kind.model().newForecaster();
      forecaster.setAgeCount(AgeCount.AT_MOST);
      Forecast forecast = new Forecast();
      forecaster.forecastAt(hours, forecast);
      assertNotEquals(PartState.URGENT, forecast.state(wide), hours + " h");
      forecaster.update(hours, kind.reading(0, 0));
      forecaster.forecast(forecast);
      assertTrue(forecast.verdict().has(Warning.UNKNOWN_AGE));
      assertNotEquals(PartState.URGENT, forecast.state(Horizons.DEFAULT), hours + " h");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"AGE", "REGIMES"})
  void aPartOfUnknownAgeStillBecomesUrgent(Kind kind) {
    Unit unit = new Unit(kind, 1);
    unit.forecaster.setAgeCount(AgeCount.AT_LEAST);
    assertEquals(PartState.URGENT, unit.wearTo(2).forecast().state(new Horizons(1000, 150)));
  }

  /** The part is 2,400 h old and lasts 4,000 h, so 1,600 h are left. */
  @Test
  void readingsTellAnAgeThatIsUnknownOrWrong() {
    // Wear grows with the square of age, so the age matters.
    Model model = WearModel.powerLaw(1, 0, 0, 2, 1 / 16e6, 0.3 / 16e6, 0.002);
    for (AgeCount count : AgeCount.values()) {
      Forecaster forecaster = model.newForecaster();
      forecaster.setAgeCount(count);
      double first = count == AgeCount.AT_MOST ? 11_000 : 0;
      for (int worked = 0; worked <= 800; worked += 40) {
        forecaster.update(first + worked, new double[] {Math.pow(0.4 + worked / 4000.0, 2)});
      }
      Forecast forecast = new Forecast();
      forecaster.forecast(forecast);
      assertEquals(1600, forecast.remaining().p50(), 160, count.name());
      assertEquals(count == AgeCount.FROM_NEW, forecast.verdict().has(Warning.UNLIKE_FLEET_LEVEL));
    }
  }

  @ParameterizedTest
  @EnumSource
  void noneOfItAllocates(Kind kind) {
    Forecaster forecaster = kind.model().newForecaster();
    forecaster.setAgeCount(AgeCount.AT_MOST);
    Forecast forecast = new Forecast();
    double[][] readings = new double[60][];
    Arrays.setAll(
        readings, i -> kind.reading(40 * i, i / 80.0 + (i % 23 == 22 || i > 50 ? 0.4 : 0)));
    Runnable life =
        () -> {
          forecaster.reset();
          forecaster.forecastAt(5000, forecast);
          for (int i = 0; i < readings.length; i++) {
            forecaster.update(5000 + 40 * i, readings[i]);
            forecaster.forecast(forecast);
            forecast.state(Horizons.DEFAULT);
          }
          forecaster.inspect(8000, readings[30]);
        };
    life.run();
    // The compiler may allocate once, when it first optimises a path.
    assertEquals(0, Math.min(Allocation.bytesDuring(life), Allocation.bytesDuring(life)));
  }
}
