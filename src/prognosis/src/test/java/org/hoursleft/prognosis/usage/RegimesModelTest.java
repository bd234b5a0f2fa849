package org.hoursleft.prognosis.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.apache.commons.math3.special.Gamma;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.SavedState;
import org.hoursleft.testkit.Allocation;
import org.junit.jupiter.api.Test;

class RegimesModelTest {
  /** The coefficient of variation of a Weibull distribution of shape 4, by commons-math3. */
  private static final double SCATTER =
      Math.sqrt(new WeibullDistribution(4, 1).getNumericalVariance()) / Gamma.gamma(1.25);

  private final Forecast forecast = new Forecast();

  private static Forecaster twoRegimes(double exponent) {
    List<Regime> regimes =
        List.of(new Regime("light", 8000, 1, 0), new Regime("heavy", 2000, 1, 0));
    return new RegimesModel(regimes, exponent, SCATTER).newForecaster();
  }

  /** Expected: the conditional Weibull quantile, by commons-math3. */
  @Test
  void oneRegimeIsLifeByAge() {
    WeibullDistribution life = new WeibullDistribution(4, 5000 / Gamma.gamma(1.25));
    Forecaster forecaster =
        new RegimesModel(List.of(new Regime("all", 5000, 1, 0)), 1, SCATTER).newForecaster();
    for (double age : new double[] {0, 2000, 9000}) {
      forecaster.update(age, new double[] {age});
      forecaster.forecast(forecast);
      double past = life.cumulativeProbability(age);
      for (double p : new double[] {0.01, 0.1, 0.5, 0.9}) {
        double expected = life.inverseCumulativeProbability(past + p * (1 - past)) - age;
        assertEquals(expected, forecast.remaining().quantile(p), 1e-3 * expected);
      }
    }
  }

  /** Expected: 2400/8000 = 0.3 and 800/2000 = 0.4, summed plainly and in quadrature. */
  @Test
  void levelIsTheDamageSum() {
    for (double[] exponentAndLevel : new double[][] {{1, 0.7}, {2, 0.5}}) {
      Forecaster forecaster = twoRegimes(exponentAndLevel[0]);
      forecaster.update(3200, new double[] {2400, 800});
      forecaster.forecast(forecast);
      assertEquals(exponentAndLevel[1], forecast.level(), 1e-12);
    }
  }

  /** Expected: half of 1000 h in each regime, 500/8000 + 500/2000. */
  @Test
  void hoursBeforeTheAgentWasFittedCountAtTheUsualDuty() {
    Forecaster forecaster = twoRegimes(1);
    assertFalse(forecaster.update(1000, new double[] {Double.NaN, Double.NaN}));
    forecaster.update(1000, new double[] {0, 0});
    forecaster.forecast(forecast);
    assertEquals(0.3125, forecast.level(), 1e-12);
  }

  /** Simulated: each machine has its own duty, which shifts in spells of 50 to 400 hours. */
  @Test
  void intervalsCoverUnderChangingDuty() {
    Random random = new Random(1);
    int covered = 0;
    int forecasts = 0;
    while (forecasts < 1500) {
      Forecaster forecaster = twoRegimes(1);
      double strength = Math.pow(-Math.log(random.nextDouble()), 0.25) / Gamma.gamma(1.25);
      double usual = 0.1 + 0.8 * random.nextDouble();
      int askedAt = 10 * (1 + random.nextInt(300));
      double[] hours = new double[2];
      double heavy = 0;
      int age = 0;
      for (int spellEnd = 0; hours[0] / 8000 + hours[1] / 2000 < strength; ) {
        if (age >= spellEnd) {
          spellEnd = age + 50 + random.nextInt(350);
          heavy = Math.max(0, Math.min(1, usual + 0.3 * random.nextGaussian()));
        }
        age += 10;
        hours[0] += 10 * (1 - heavy);
        hours[1] += 10 * heavy;
        if (age <= askedAt) {
          forecaster.update(age, hours);
        }
      }
      if (age > askedAt) {
        forecaster.forecast(forecast);
        double left = age - 5 - askedAt;
        covered += left >= forecast.remaining().p10() && left <= forecast.remaining().p90() ? 1 : 0;
        forecasts++;
      }
    }
    assertEquals(0.8, (double) covered / forecasts, 0.04);
  }

  @Test
  void staysSoundFarPastTheLimit() {
    for (double exponent : new double[] {0.1, 1, 20}) {
      Forecaster forecaster = twoRegimes(exponent);
      for (double age = 1e-3; age < 1e10; age *= 3) {
        forecaster.update(age, new double[] {0, age});
        forecaster.forecast(forecast);
        for (int knot = 1; knot < Remaining.KNOTS; knot++) {
          assertTrue(forecast.remaining().at(knot) >= forecast.remaining().at(knot - 1));
        }
      }
      assertEquals(0, forecast.remaining().p90(), 1e-3);
    }
  }

  @Test
  void restoresItsStateAndAllocatesNothing() {
    Forecaster first = twoRegimes(0.9);
    for (int i = 1; i < 20; i++) {
      first.update(60 * i + i * i, new double[] {60 * i, i * i});
    }
    first.forecast(forecast);
    double expected = forecast.remaining().p10();
    Forecaster second = twoRegimes(0.9);
    new SavedState(first).restore(second);
    double[] same = {60 * 19, 19 * 19};
    Runnable work =
        () -> {
          second.update(same[0] + same[1], same);
          second.forecast(forecast);
        };
    work.run();
    assertEquals(0, Allocation.bytesDuring(work));
    assertEquals(expected, forecast.remaining().p10());
  }
}
