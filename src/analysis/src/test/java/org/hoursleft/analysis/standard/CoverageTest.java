package org.hoursleft.analysis.standard;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The corrected forecast against simulated truth. By default each situation and process is judged
 * on 2,400 runs, spread over four exponents that are given in one half and estimated in the other;
 * that fixes coverage to 0.8 points. With -Dstandard.runs=10000 each of those eight cells gets that
 * many runs, and is printed and judged by itself.
 */
class CoverageTest {
  private static final int RUNS = Integer.getInteger("standard.runs", 300);
  private static final double[] EXPONENTS = {0.8, 1, 1.5, 2};

  @ParameterizedTest
  @EnumSource
  void residualLifeIsWithinThreePercentAndTheIntervalCoversAsStated(Scene scene) {
    List<Executable> checks = new ArrayList<>();
    for (Wear wear : Wear.values()) {
      Trial.Score all = new Trial.Score();
      for (boolean given : new boolean[] {true, false}) {
        for (double exponent : EXPONENTS) {
          String name = scene + " " + wear + " " + exponent + (given ? " given" : " estimated");
          Trial.Score score =
              new Trial(scene, wear, exponent, given, name.hashCode())
                  .run(RUNS, 5, RUNS >= 5000 ? 1 : 50);
          all.add(score);
          if (RUNS >= 5000) {
            System.out.printf(
                "%s: life %+.1f %%, mean %+.1f %%, coverage %.1f %%%n",
                name, 100 * score.lifeBias(), 100 * score.meanBias(), 100 * score.coverage());
            judge(score, name, checks);
          }
        }
      }
      judge(all, scene + " " + wear, checks);
    }
    assertAll(checks);
  }

  private static void judge(Trial.Score score, String name, List<Executable> checks) {
    checks.add(() -> assertEquals(0, score.lifeBias(), 0.03, name));
    checks.add(() -> assertEquals(0.80, score.coverage(), 0.03, name));
    checks.add(() -> assertTrue(score.means >= 0.99 * score.runs, name + ": " + score.means));
  }
}
