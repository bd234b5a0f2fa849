package org.hoursleft.prognosis.usage;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.WeibullDistribution;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.testkit.Allocation;
import org.junit.jupiter.api.Test;

class AgeModelTest {
  private static final double[] NOTHING = {};
  private static final LifeDistribution[] LIVES = {
    new WeibullLife(3, 4000),
    new LognormalLife(4000, 0.3),
    new TabulatedLife(new double[] {2000, 4000, 5000}, new double[] {10, 50, 90})
  };

  /** Expected: the conditional probability, by commons-math3. */
  @Test
  void conditionsOnSurvival() {
    WeibullDistribution weibull = new WeibullDistribution(3, 4000);
    assertConditional(weibull, LIVES[0]);
    assertConditional(new LogNormalDistribution(Math.log(4000), 0.3), LIVES[1]);
    double[] percent = {
      100 * weibull.cumulativeProbability(1000), 100 * weibull.cumulativeProbability(3000)
    };
    assertConditional(weibull, new TabulatedLife(new double[] {1000, 3000}, percent));
  }

  private static void assertConditional(AbstractRealDistribution truth, LifeDistribution life) {
    for (double age : new double[] {0, 1, 2500, 8000}) {
      for (double p : new double[] {0.001, 0.1, 0.5, 0.999}) {
        double failed = truth.probability(age, age + life.residualHours(age, p));
        assertEquals(p, failed / (1 - truth.cumulativeProbability(age)), 1e-6);
      }
    }
  }

  /** Expected: far out, residual life is exponential with the hazard rate b·t^(b-1)/a^b. */
  @Test
  void staysExactWhereSurvivalUnderflows() {
    double expected = Math.log(2) / (10 * Math.pow(1e5, 9) / Math.pow(1000, 10));
    assertEquals(1, new WeibullLife(10, 1000).residualHours(1e5, 0.5) / expected, 1e-9);
    LognormalLife narrow = new LognormalLife(1000, 0.1);
    double seam = 1000 * Math.exp(3);
    assertEquals(
        1, narrow.residualHours(seam - 0.01, 0.5) / narrow.residualHours(seam + 0.01, 0.5), 1e-3);
  }

  @Property(tries = 100, seed = "1")
  void anyAgeGivesRisingFiniteQuantiles(@ForAll @DoubleRange(min = -6, max = 12) double decade) {
    Forecast forecast = new Forecast();
    for (LifeDistribution life : LIVES) {
      new AgeModel(life).newForecaster().forecastAt(Math.pow(10, decade), forecast);
      for (int knot = 1; knot < Remaining.KNOTS; knot++) {
        assertTrue(forecast.remaining().at(knot) >= forecast.remaining().at(knot - 1));
      }
    }
  }

  @Test
  void followsTheAgeAndStartsAnew() {
    Forecaster forecaster = new AgeModel(LIVES[0]).newForecaster();
    Forecast forecast = new Forecast();
    assertTrue(forecaster.update(100, NOTHING));
    assertFalse(forecaster.update(99, NOTHING));
    forecaster.forecast(forecast);
    assertEquals(100, forecast.age());
    forecaster.reset();
    forecaster.forecast(forecast);
    assertEquals(Forecast.Basis.NO_DATA, forecast.basis());
  }

  @Test
  void refusesTablesThatDoNotRise() {
    assertThrows(
        IllegalArgumentException.class,
        () -> new TabulatedLife(new double[] {1, 2}, new double[] {50, 50}));
  }

  @Test
  void allocatesNothing() {
    Forecast forecast = new Forecast();
    for (LifeDistribution life : LIVES) {
      Forecaster forecaster = new AgeModel(life).newForecaster();
      Runnable work =
          () -> {
            forecaster.update(3000, NOTHING);
            forecaster.forecast(forecast);
          };
      work.run();
      assertEquals(0, Allocation.bytesDuring(work));
    }
  }
}
