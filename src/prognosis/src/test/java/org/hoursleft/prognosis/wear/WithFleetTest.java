package org.hoursleft.prognosis.wear;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.PartState;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.SavedState;
import org.hoursleft.testkit.Allocation;
import org.junit.jupiter.api.Test;

class WithFleetTest {
  private static final Limit TEN = new Limit("value", 10, Direction.RISING);

  /** Straight wear to 10 in about 5,000 h, known to both families. */
  private static Fleet fleet(double gridWeight) {
    LifePath path =
        new LifePath(
            new double[] {0, 1}, new double[2], new double[] {1, 1}, new double[][] {{1, 0}});
    return new Fleet(
        new Scale(0, 5000, 0, 0.05),
        List.of(
            new RatePrior(Shape.power(1), 1, new Spread(0, 0.01), new Spread(1, 0.2), 0.02, 0.005)),
        new LifePrior(new Spread(0, 0.2), path, new double[] {0.01, 0, 0}, 0.02, 0.005),
        new Curve(new double[] {0, 1}, new double[] {0, 0.6}),
        0,
        new Calibration(gridWeight, 1, 1));
  }

  private static WearModel linked(String name) {
    Link link =
        new Link(
            0, List.of(new Link.Term("a", 0.25, 1, 0.5), new Link.Term("b", 0.5, 2, 0.5)), null);
    Compensation load =
        new Compensation(
            List.of(new Compensation.Condition("load", 50, new double[] {0.1, 0}, new double[2])));
    return new WearModel(
        new Limit(name, 10, Direction.RISING), fleet(0.5), link, LinkError.offset(0.8), load);
  }

  private static void readLinked(
      Forecaster forecaster, double age, double level, double[] reading) {
    reading[0] = Double.NaN;
    reading[1] = 2 * level + 2;
    reading[2] = Math.sqrt(level);
    reading[3] = 70;
    forecaster.update(age, reading);
  }

  /** With no reading but the first, life is 5000/K for K ~ N(1, 0.2²), with 1 % strangers. */
  @Test
  void aNewPartGetsTheFleetsLife() {
    Forecast forecast = Plays.path(WearModel.direct(TEN, fleet(0)), t -> 0, 1, 0, 0, 0);
    double z = new NormalDistribution().inverseCumulativeProbability(0.9);
    assertEquals(5000, forecast.remaining().p50(), 25);
    assertEquals(5000 / (1 + 0.2 * z), forecast.remaining().p10(), 60);
    assertEquals(5000 / (1 - 0.2 * z), forecast.remaining().p90(), 120);
  }

  @Test
  void bothFamiliesFindAFastUnit() {
    for (double gridWeight : new double[] {0, 0.5, 1}) {
      Forecast forecast =
          Plays.path(WearModel.direct(TEN, fleet(gridWeight)), t -> t / 350, 10, 2500, 0.05, 1);
      assertEquals(1000, forecast.remaining().p50(), 40);
    }
  }

  @Test
  void aUnitThatStaysFlatGetsTheFleetsLifeAndIsNotOk() {
    for (DoubleUnaryOperator path : List.<DoubleUnaryOperator>of(t -> 0.1, t -> -t / 5000)) {
      Forecast forecast = Plays.path(WearModel.direct(TEN, fleet(0.5)), path, 100, 2500, 0.05, 2);
      assertEquals(PartState.LEARNING, forecast.state(Horizons.DEFAULT));
      assertEquals(2500, forecast.remaining().p50(), 5);
    }
  }

  @Test
  void anOnsetThatTheFleetNeverShowedIsFollowed() {
    Forecast forecast =
        Plays.path(
            WearModel.direct(TEN, fleet(0.5)),
            t -> t / 500 + Math.max(0, t - 2000) * 0.01,
            10,
            2080,
            0.05,
            3);
    assertEquals(2000, forecast.onsetAge(), 40);
    assertEquals(420, forecast.remaining().p50(), 210);
  }

  /** The true life left is 1,000 h or more, so none of these is a reason to stop the machine. */
  @Test
  void aFewHighReadingsOrASmallStepAreNoOnset() {
    for (double[] extra :
        new double[][] {{0.5, 1.1}, {1, 1}, {1.5, 3, 3, 3, 3}, {1.2, 1.2, 1.2, 1.2, 1.2, 1.2}}) {
      Forecast forecast =
          Plays.path(
              WearModel.direct(TEN, fleet(0.5)),
              t -> t / 500 + (t > 2000 ? extra[(int) (t - 2005) / 5] : 0),
              5,
              2000 + 5 * extra.length,
              0.05,
              4);
      assertEquals(Double.NaN, forecast.onsetAge(), Arrays.toString(extra));
      assertTrue(
          forecast.remaining().p10() > 250,
          Arrays.toString(extra) + ": " + forecast.remaining().p10());
    }
  }

  @Test
  void hoursWorkedUnobservedAreUsedUp() {
    Forecaster forecaster = WearModel.direct(TEN, fleet(0.5)).newForecaster();
    forecaster.update(0, new double[] {0});
    forecaster.update(2500, new double[] {5});
    Forecast later = new Forecast();
    forecaster.forecastAt(3000, later);
    assertEquals(Plays.forecast(forecaster).remaining().p50() - 500, later.remaining().p50(), 1e-6);
    forecaster.forecastAt(30_000, later);
    assertEquals(0, later.remaining().p90());
  }

  /** The link's sd of 0.8 is 400 h of wear, so p10 to p90 spans at least 2·1.28·400 h. */
  @Test
  void linkErrorStaysUntilAnInspection() {
    Forecaster forecaster = linked("value").newForecaster();
    double[] reading = new double[4];
    for (int i = 0; i <= 300_000; i++) {
      readLinked(forecaster, i / 100.0, i / 50_000.0, reading);
    }
    Forecast before = Plays.forecast(forecaster);
    assertEquals(6, before.level(), 0.01);
    assertEquals(1025, before.remaining().p90() - before.remaining().p10(), 130);
    assertTrue(before.linkShare() > 0.8);
    assertEquals(1, before.trend(0).exponent(), 0.05);
    assertEquals(0.004, before.trend(0).rate(), 1e-5);
    assertEquals(0.5, before.trend(1).exponent(), 0.05);

    forecaster.update(3000, new double[] {7, Double.NaN, Double.NaN, Double.NaN});
    Forecast after = Plays.forecast(forecaster);
    assertEquals(6.9, after.level(), 0.02);
    assertTrue(after.remaining().p90() - after.remaining().p10() < 550);
  }

  @Test
  void oneSensorStandsInForAnother() {
    Forecaster forecaster = linked("value").newForecaster();
    for (int age = 0; age <= 3000; age += 10) {
      double level = age / 500.0;
      forecaster.update(
          age,
          new double[] {Double.NaN, 2 * level, age < 1000 ? Math.sqrt(level) : Double.NaN, 50});
    }
    assertEquals(6, Plays.forecast(forecaster).level(), 0.01);
  }

  /** Of two equal, independent lives, the least has P = 1 - (1 - p)². */
  @Test
  void theFirstLimitDecides() {
    WearModel gap = WearModel.direct(new Limit("gap", 10, Direction.RISING), fleet(0.5));
    Forecaster both =
        new FirstLimitModel(List.of(WearModel.direct(TEN, fleet(0.5)), gap)).newForecaster();
    both.update(1000, new double[] {2, 2});
    Forecaster one = gap.newForecaster();
    one.update(1000, new double[] {2});
    assertEquals(
        Plays.forecast(one).remaining().at(10), Plays.forecast(both).remaining().at(19), 1);
    both.update(2000, new double[] {4, 5});
    assertEquals("gap", Plays.forecast(both).parameter());
  }

  @Test
  void allocatesNothing() {
    for (Model model :
        List.of(
            WearModel.withoutFleet(10),
            WearModel.direct(TEN, fleet(0.5)),
            new FirstLimitModel(List.of(linked("value"), linked("gap"))))) {
      Forecaster forecaster = model.newForecaster();
      SavedState state = new SavedState(forecaster);
      Forecast forecast = new Forecast();
      double[] reading = new double[5];
      Runnable life =
          () -> {
            forecaster.reset();
            for (int i = 0; i < 1_000_000; i++) {
              double level = i * 5e-6 + Math.max(0, i - 800_000) * 2e-5 + (i * 7 % 13) * 0.01;
              readLinked(forecaster, i * 0.003, level, reading);
              reading[0] = level;
              forecaster.update(i * 0.003, reading);
              if (i % 10_000 == 0) {
                forecaster.forecast(forecast);
                state.save(forecaster);
              }
            }
          };
      life.run();
      // The compiler may allocate once, when it first optimises a path.
      assertEquals(0, Math.min(Allocation.bytesDuring(life), Allocation.bytesDuring(life)));
    }
  }

  @Property(seed = "5", tries = 150)
  void anyReadingsGiveAnOrderedForecastThatSurvivesARestart(@ForAll long seed) {
    Random random = new Random(seed);
    Model model =
        List.of(WearModel.withoutFleet(10), WearModel.direct(TEN, fleet(0.5)), linked("value"))
            .get(random.nextInt(3));
    Forecaster forecaster = model.newForecaster();
    Forecaster restarted = model.newForecaster();
    SavedState state = new SavedState(forecaster);
    double wildness = random.nextInt(3) * random.nextDouble();
    double age = 0;
    for (int i = random.nextInt(80); i >= 0; i--) {
      age += random.nextInt(8) == 0 ? 0 : 30 * Math.exp(4 * wildness * random.nextGaussian());
      double level = age / 500;
      double[] reading =
          random
              .doubles(4)
              .map(
                  u ->
                      u < 0.1
                          ? Double.NaN
                          : level
                              + Math.sinh(30 * wildness * Math.pow(random.nextGaussian(), 3) / 9))
              .toArray();
      state.save(forecaster);
      state.restore(restarted);
      forecaster.update(age, reading);
      restarted.update(age, reading);
      double[] knots = knots(Plays.forecast(forecaster));
      assertArrayEquals(knots, knots(Plays.forecast(restarted)));
      for (int knot = 1; knot < knots.length; knot++) {
        assertTrue(
            Double.isNaN(knots[knot]) || knots[knot] >= knots[knot - 1] * (1 - 1e-9),
            "knot " + knot);
      }
    }
  }

  private static double[] knots(Forecast forecast) {
    double[] knots = new double[Remaining.KNOTS];
    Arrays.setAll(knots, forecast.remaining()::at);
    return knots;
  }
}
