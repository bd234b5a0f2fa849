package org.hoursleft.analysis.backtest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.training.Recipe;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Limit;
import org.junit.jupiter.api.Test;

/** Expected values are worked by hand. */
class AgeAloneTest {
  /** A negative age is that of a unit that still worked. */
  private static AgeAlone of(double... ages) {
    return new AgeAlone(
        Arrays.stream(ages).mapToObj(age -> new Ending(Math.abs(age), age > 0)).toList());
  }

  @Test
  void failuresAloneGiveTheUsualPercentiles() {
    Estimate left = of(150, 10, 100, 50).at(40);
    assertEquals(20, left.p10(), 1e-9);
    assertEquals(60, left.p50(), 1e-9);
    assertEquals(100, left.p90(), 1e-9);
    assertEquals(new Estimate(0, 0, 0), of(10, 50).at(50));
  }

  /** Kaplan-Meier gives 1/5 at 10, and 2/5 at each of 40 and 50. */
  @Test
  void aCensoredUnitPassesItsChanceToTheLongerLives() {
    Estimate left = of(10, -20, -30, 40, 50).at(0);
    assertEquals(0.6 * 10 + 0.4 * 40, left.p10(), 1e-9);
    assertEquals(40, left.p50(), 1e-9);
    assertEquals(50, left.p90(), 1e-9);
  }

  @Test
  void withNoFailureTheLifeIsTheLongestRecord() {
    assertEquals(70, of(-20, -100, -60).at(30).p50(), 1e-9);
    assertEquals(Estimate.NONE, of().at(30));
  }

  @Test
  void aUnitShortOfItsLimitIsCensoredAtItsLastReading() {
    double[][] values = {{1, 2, Double.NaN}};
    History unit = new History("u", List.of("value"), new double[] {0, 10, 20}, values);
    assertEquals(new Ending(10, false), Lives.ending(unit, Recipe.direct(5).limits()));
    assertEquals(new Ending(5, true), Lives.ending(unit, Recipe.direct(1.5).limits()));
    List<Limit> passed = List.of(new Limit("value", 0.5, Direction.RISING));
    assertEquals(new Ending(Double.NaN, false), Lives.ending(unit, passed));
  }
}
