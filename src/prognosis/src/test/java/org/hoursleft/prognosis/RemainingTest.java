package org.hoursleft.prognosis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** Expected values are closed forms of the exponential distribution with mean 100. */
class RemainingTest {
  private final Remaining remaining = new Remaining();

  RemainingTest() {
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      remaining.set(knot, -100 * Math.log(1 - Remaining.probabilityAt(knot)));
    }
  }

  @Test
  void givesQuantilesChancesAndMean() {
    assertEquals(69.315, remaining.p50(), 1e-3);
    assertEquals(2.532, remaining.quantile(0.025), 0.01);
    assertEquals(0.6321, remaining.chanceWithin(100), 1e-3);
    assertEquals(100, remaining.mean(), 0.5);
  }

  @Test
  void whatLiesBeyondTheHorizonIsUnknown() {
    for (int knot = 80; knot < Remaining.KNOTS; knot++) {
      remaining.set(knot, Double.POSITIVE_INFINITY);
    }
    assertEquals(69.315, remaining.p50(), 1e-3);
    assertEquals(Double.NaN, remaining.p90());
    assertEquals(Double.NaN, remaining.mean());
    assertEquals(0.79, remaining.chanceWithin(1e9));
  }

  @Test
  void theStateFollowsP10() {
    Horizons horizons = new Horizons(250, 50);
    assertEquals(PartState.URGENT, horizons.stateOf(50));
    assertEquals(PartState.PLAN, horizons.stateOf(51));
    assertEquals(PartState.OK, horizons.stateOf(251));
    assertEquals(PartState.OK, horizons.stateOf(Double.NaN));
  }
}
