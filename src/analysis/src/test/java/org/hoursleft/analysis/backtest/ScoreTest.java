package org.hoursleft.analysis.backtest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Expected values are worked by hand. */
class ScoreTest {
  @Test
  void figuresOfOneUnitWithALifeOf100() {
    Score score =
        new Score(
            "any",
            List.of(
                new Trial("u", 30, 30, 100, Estimate.NONE),
                new Trial("u", 50, 50, 100, new Estimate(55, 70, 85)),
                new Trial("u", 60, 60, 100, new Estimate(30, 45, 50)),
                new Trial("u", 70, 70, 100, new Estimate(25, 34, 45))));
    assertEquals(2, score.forecasts());
    assertEquals(1, score.declined());
    assertEquals((1 + 0.2 + 0.04) / 3, score.error(), 1e-12);
    assertEquals(1 / 3.0, score.coverage());
    assertEquals(0.25, score.width(), 1e-12);
    assertEquals(1 / 3.0, score.alphaLambda());
    assertEquals(0.4, score.prognosticHorizon(), 1e-12);
    assertEquals(Math.sqrt((0 + 100 + 25 + 16) / 4.0), score.cappedRmse(60), 1e-12);
  }

  @Test
  void aDeclinedForecastErrsAsAgeAloneAndCoversNothing() {
    Estimate noMedian = new Estimate(10, Double.NaN, Double.NaN);
    Score declined = new Score("any", List.of(new Trial("u", 30, 30, 100, noMedian, 45)));
    assertEquals(0.25, declined.error(), 1e-12);
    assertEquals(0, declined.coverage());
    Score age = new Score("age", List.of(declined.trials().get(0).with(new Estimate(5, 45, 90))));
    assertEquals(
        "The model does not beat age alone: its error is 0.250 of a life against 0.250.",
        Gain.overAgeAlone(declined, age).againstAgeAlone());
  }

  @Test
  void baselinesOfSimpleCases() {
    double[] times = {0, 10, 20};
    assertEquals(80, Baselines.straightLine(times, new double[] {0, 1, 2}, 10, 20).p50(), 1e-9);
    assertEquals(Estimate.NONE, Baselines.straightLine(times, new double[] {2, 1, 0}, 10, 20));
  }
}
