package org.hoursleft.prognosis.wear;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.LongStream;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every path is given by a formula, so the true crossing is known. */
class WithoutFleetTest {
  private static final Model TO_TEN = WearModel.withoutFleet(10);

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 0.05", "0.75, 0.02", "1.5, 0.02", "2, 0.02", "2, 0"})
  void findsTheCrossingOfAPowerLaw(double exponent, double noiseSd) {
    Forecast forecast =
        Plays.path(TO_TEN, t -> 2 + 8 * Math.pow(t / 5000, exponent), 10, 3000, noiseSd, 1);
    assertEquals(2000, forecast.remaining().p50(), 100);
    assertTrue(forecast.remaining().p10() <= 2000 && forecast.remaining().p90() >= 2000);
  }

  @Test
  void aFallingParameterMirrorsARisingOne() {
    Forecast rising = Plays.path(TO_TEN, t -> t / 500, 50, 3000, 0.1, 2);
    Forecast falling =
        Plays.path(WearModel.withoutFleet(290), t -> 300 - t / 500, 50, 3000, -0.1, 2);
    assertEquals(rising.remaining().p10(), falling.remaining().p10(), 0.01);
    assertEquals(300 - rising.level(), falling.level(), 1e-6);
  }

  @Test
  void takesUnevenIntervalsAndALateStart() {
    Random random = new Random(3);
    Forecaster forecaster = TO_TEN.newForecaster();
    double age = 2000;
    for (int i = 0; i < 60; i++) {
      age += 40 * random.nextDouble() * random.nextDouble() * 2;
      forecaster.update(age, new double[] {age / 500 + 0.03 * random.nextGaussian()});
    }
    assertEquals(5000 - age, Plays.forecast(forecaster).remaining().p50(), 0.1 * (5000 - age));
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 30", "0, 0.5, 8", "0, 0.5, 30", "0, 0.5, 200", "-0.001, 0.1, 100"})
  void flatNoisyOrImprovingReadingsGiveNoLife(double slope, double noiseSd, int readings) {
    long given =
        LongStream.range(0, 500)
            .mapToObj(
                seed ->
                    Plays.path(TO_TEN, t -> 5 + slope * t, 10, 10 * readings, noiseSd, 7919 * seed))
            .filter(forecast -> forecast.basis() != Basis.LEARNING)
            .count();
    // The trend is tested at one in a thousand.
    assertTrue(given <= 1, given + " of 500 were given a life");
  }

  @Test
  void aSpikeIsNotWear() {
    Forecast clean = Plays.path(TO_TEN, t -> t / 500, 10, 3000, 0.05, 4);
    for (double at : new double[] {0, 1500, 2990, 3000}) {
      Forecast spiked = Plays.path(TO_TEN, t -> t == at ? 500 : t / 500, 10, 3000, 0.05, 4);
      assertEquals(clean.remaining().p50(), spiked.remaining().p50(), 40, "spike at " + at);
    }
  }

  @ParameterizedTest
  @CsvSource({"2.5, 1250", "-3, 4000"})
  void aLastingStepMovesTheLevelAndNotTheRate(double step, double left) {
    Forecast forecast = Plays.path(TO_TEN, t -> t / 500 + (t > 2400 ? step : 0), 10, 2500, 0.03, 5);
    assertEquals(left, forecast.remaining().p50(), 0.1 * left);
  }

  @Test
  void anOnsetIsReportedAndFollowedWithinAFewReadings() {
    DoubleUnaryOperator path = t -> t / 1000 + Math.max(0, t - 3000) * 0.009;
    assertEquals(Double.NaN, Plays.path(TO_TEN, path, 10, 3000, 0.05, 6).onsetAge());
    Forecast after = Plays.path(TO_TEN, path, 10, 3080, 0.05, 6);
    assertEquals(3000, after.onsetAge(), 40);
    assertEquals(620, after.remaining().p50(), 310);
  }

  @Test
  void steadyWearSeldomShowsAnOnset() {
    long onsets =
        LongStream.range(0, 400)
            .filter(
                seed ->
                    !Double.isNaN(
                        Plays.path(TO_TEN, t -> t / 500, 10, 100 + 10 * seed, 0.1, 7919 * seed)
                            .onsetAge()))
            .count();
    assertTrue(onsets <= 4, onsets + " false onsets in 400");
  }

  @Test
  void noiseInAYoungPartNeverMakesItUrgent() {
    for (int seed = 0; seed < 12; seed++) {
      Random random = new Random(seed * 7919L);
      Forecaster forecaster = WearModel.withoutFleet(140).newForecaster();
      for (int age = 1; age < 500; age++) {
        forecaster.update(
            age,
            new double[] {20 + 120 * Math.pow(age / 2200.0, 1.4) + 0.7 * random.nextGaussian()});
        assertFalse(
            Plays.forecast(forecaster).remaining().p10() <= 50, "seed " + seed + ", age " + age);
      }
    }
  }

  @Test
  void saysWornAtTheLimitAndNoDataBeforeAReading() {
    assertEquals(Basis.NO_DATA, Plays.forecast(TO_TEN.newForecaster()).basis());
    Forecast worn = Plays.path(TO_TEN, t -> t / 500, 500, 5000, 0, 0);
    assertEquals(Basis.WORN, worn.basis());
    assertEquals(0, worn.remaining().p90());
    Model rising = WearModel.direct(new Limit("value", 10, Direction.RISING), null);
    assertEquals(Basis.WORN, Plays.path(rising, t -> 12 + t, 1, 2, 0, 0).basis());
  }

  @Test
  void refusesWhatItCannotUse() {
    Forecaster forecaster = TO_TEN.newForecaster();
    assertTrue(forecaster.update(10, new double[] {1}));
    assertFalse(forecaster.update(9, new double[] {1}));
    assertFalse(forecaster.update(Double.NaN, new double[] {1}));
    assertFalse(forecaster.update(11, new double[] {Double.NaN}));
    assertFalse(forecaster.update(11, new double[] {Double.POSITIVE_INFINITY}));
    assertEquals(10, Plays.forecast(forecaster).age());
  }
}
