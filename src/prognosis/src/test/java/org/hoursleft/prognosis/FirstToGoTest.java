package org.hoursleft.prognosis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class FirstToGoTest {
  /** An exponential life, known up to the horizon. */
  private static Remaining exponential(double meanHours, double horizon) {
    Remaining life = new Remaining();
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double hours = -meanHours * Math.log1p(-Remaining.probabilityAt(knot));
      life.set(knot, hours <= horizon ? hours : Double.NaN);
    }
    return life;
  }

  private static Remaining firstOf(Remaining... lives) {
    Remaining first = new Remaining();
    FirstToGo.combine(List.of(lives), first);
    return first;
  }

  /** The first of two exponential lives is exponential, with the sum of their rates. */
  @Test
  void ratesAddUp() {
    Remaining first = firstOf(exponential(1000, 1e9), exponential(3000, 1e9), new Remaining());
    assertEquals(750 * Math.log(2), first.p50(), 0.5);
    assertEquals(-750 * Math.log(0.9), first.p10(), 0.5);
    assertEquals(1000 * Math.log(10), firstOf(exponential(1000, 1e9)).p90(), 1e-3);
  }

  /** Each has a chance of 8 % within its horizon, so the three have 22 %. */
  @Test
  void livesWithoutAP10MayGiveOne() {
    Remaining each = exponential(9000, 760);
    Remaining first = firstOf(each, each, each);
    assertEquals(-3000 * Math.log(0.9), first.p10(), 0.5);
    assertEquals(Double.NaN, first.p50());
    assertEquals(Double.NaN, firstOf().p10());
  }
}
