package org.hoursleft.simulator.score;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Every part here is fitted at 0 and fails at 1,000 hours. */
class ScorecardTest {
  private static Said said(double age, String state, double p10, double p50, double p90) {
    return new Said("p", age, 0, age, state, p10, p50, p90);
  }

  private static LifeScore life(Said... records) {
    LifeScore score = new LifeScore(0, 1000);
    List.of(records).forEach(score::add);
    return score;
  }

  @Test
  void coverageCountsEstimatesMadeBeforeTheFailure() {
    LifeScore score =
        life(
            said(100, "learning", Double.NaN, Double.NaN, Double.NaN),
            said(200, "ok", 700, 900, Double.NaN),
            said(300, "ok", Double.NaN, Double.NaN, Double.NaN),
            said(400, "ok", 650, 900, 1000),
            said(800, "plan", 150, 200, 300),
            said(1010, "worn", 0, 0, 0));
    assertEquals(0.5, score.coverage());
    assertEquals(0.8, score.estimatedShare());
    assertEquals((100 + 300 + 0) / 3.0 / 1000, score.error(), 1e-12);
  }

  @Test
  void warningMustStandAHundredHoursAhead() {
    Said early = said(700, "plan", 200, 300, 400);
    assertTrue(life(early, said(950, "ok", 300, 400, 500)).wasWarned());
    assertFalse(life(early, said(890, "ok", 300, 400, 500)).wasWarned(), "it lapsed");
    assertFalse(life(said(901, "urgent", 10, 20, 30)).wasWarned(), "too late");
  }

  @Test
  void alarmIsFalseOnlyInTheFirstHalfOfLife() {
    assertTrue(life(said(499, "worn", 0, 0, 0)).hadFalseAlarm());
    assertFalse(life(said(501, "urgent", 10, 20, 30)).hadFalseAlarm());
  }

  @Test
  void eachTargetCanBeMissed() {
    assertEquals(List.of(), card(160, 190, 3).misses());
    assertMiss("74.5 % of intervals", card(149, 200, 0));
    assertMiss("85.5 % of intervals", card(171, 200, 0));
    assertMiss("94.5 % of failures", card(160, 189, 0));
    assertMiss("2.0 % of parts", card(160, 200, 4));
    Scorecard silent = new Scorecard();
    silent.add("m", "p", life(), 500);
    assertMiss("no life was forecast for p", silent);
  }

  private static void assertMiss(String start, Scorecard card) {
    assertEquals(1, card.misses().size(), card.misses().toString());
    assertTrue(card.misses().get(0).startsWith(start), card.misses().get(0));
  }

  /** 200 lives with one forecast each. */
  private static Scorecard card(int covered, int warned, int falseAlarms) {
    Scorecard card = new Scorecard();
    for (int i = 0; i < 200; i++) {
      String state = i < falseAlarms ? "urgent" : i < warned ? "plan" : "ok";
      card.add("m", "p", life(said(100, state, 10, 500, i < covered ? 950 : 850)), 1000);
    }
    return card;
  }
}
