package org.hoursleft.analysis.life;

import static org.hoursleft.analysis.life.LifeFitterTest.OPEN;
import static org.hoursleft.analysis.life.LifeFitterTest.lives;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TurnbullTest {
  /** Expected: the five in (1, 3] share out as the exact failures do, one to five. */
  @Test
  void anIntervalIncludesItsUpperEnd() {
    assertEquals(5.0 / 6, Turnbull.of(lives(2, 2, 1, 3, 3, 5, 1, 3, 5)).survivalAt(2.5), 1e-7);
  }

  /** Expected: the product-limit formula; a part taken off at 2 was at risk at 2. */
  @Test
  void isKaplanMeierForRightCensoring() {
    Turnbull curve = Turnbull.of(lives(1, 1, 1, 2, 2, 1, 2, OPEN, 1, 3, 3, 1, 4, OPEN, 1));
    assertEquals(0.6, curve.survivalAt(2), 1e-7);
    assertEquals(0.3, curve.survivalAt(3), 1e-7);
    assertEquals(3, curve.quantile(0.5));
    assertTrue(Double.isNaN(curve.quantile(0.8)) && Double.isNaN(curve.mean()));
  }

  /**
   * Expected: 3 of 4 failed at age 1 and 1 of 4 at age 2 contradict each other, and pool to 1/2.
   */
  @Test
  void poolsSingleInspections() {
    Turnbull curve =
        Turnbull.of(lives(0, 1, 3, 1, OPEN, 1, 0, 2, 1, 2, OPEN, 3, 0, 3, 3, 3, OPEN, 1));
    assertEquals(0.5, curve.survivalAt(2), 1e-7);
    assertEquals(0.25, curve.survivalAt(3), 1e-7);
    assertTrue(Double.isNaN(curve.quantile(0.2)), "it lies before the first inspection");
  }

  /** Simulated: exponential lives, each known only to lie between two random inspections. */
  @Test
  void groupsManyAgesAndStaysTrue() {
    Random random = new Random(1);
    Lives.Builder lives = new Lives.Builder();
    for (int i = 0; i < 30_000; i++) {
      double life = -Math.log(random.nextDouble());
      double first = random.nextDouble();
      double second = first + random.nextDouble();
      lives.add(
          life <= first ? 0 : life <= second ? first : second,
          life <= first ? first : life <= second ? second : OPEN,
          1);
    }
    Turnbull curve = Turnbull.of(lives.build());
    assertTrue(curve.grouped());
    assertEquals(Math.exp(-0.7), curve.survivalAt(0.7), 0.025);
  }

  /** At the maximum, no age would raise the likelihood by taking more mass (Kuhn and Tucker). */
  @Property(tries = 200, seed = "1")
  void reachesTheMaximum(@ForAll long seed) {
    Lives lives = LifeFitterTest.randomLives(new Random(seed));
    Turnbull curve = Turnbull.of(lives);
    for (int probe = 0; probe < lives.size(); probe++) {
      double age = lives.upper(probe);
      double pull = 0;
      for (int row = 0; row < lives.size(); row++) {
        double lower = Math.min(lives.lower(row), Math.nextDown(lives.upper(row)));
        double after = lives.upper(row) == OPEN ? 0 : curve.survivalAt(lives.upper(row));
        if (age > lower && age <= lives.upper(row)) {
          pull += lives.count(row) / (curve.survivalAt(lower) - after);
        }
      }
      assertTrue(pull / lives.parts() < 1 + 1e-6);
    }
  }
}
