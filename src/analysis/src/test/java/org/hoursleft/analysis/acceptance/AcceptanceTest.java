package org.hoursleft.analysis.acceptance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;

class AcceptanceTest {
  private static final WearLaw LAW = new WearLaw(0.4, 200, 0.1);
  private static final SequentialPlan PLAN = new SequentialPlan(80, 0.05, 0.1, 0.1);

  private static TestedPart part(double time, double wear) {
    return new TestedPart("1", "a", new double[] {time}, new double[] {wear});
  }

  /** Expected: the method's rule; at 20 parts the level is 0.796, and at 22 it is 1.017. */
  @Test
  void acceptLevelUnderOneAcceptsNothing() {
    assertEquals(Verdict.CONTINUE, PLAN.verdict(20, 0));
    assertEquals(Verdict.ACCEPT, PLAN.verdict(22, 1));
  }

  /** Expected: wear grows from 0.02 to 0.16 over four times the time, so ν = ln 8 / ln 4. */
  @Test
  void fitsTheExponent() {
    List<TestedPart> parts = List.of(part(700, 0.12), part(2200, 0.26));
    assertEquals(1.5, new Acceptance(LAW, PLAN, 5500, parts, Double.NaN).last().exponent(), 1e-9);
  }

  @Test
  void withoutAnExponentPartsSeenPastTheLimitStillReject() {
    List<TestedPart> parts = List.of(part(900, 0.5), part(900, 0.6), part(3000, 0.2));
    Acceptance test = new Acceptance(LAW, PLAN, 5500, parts, Double.NaN);
    assertTrue(test.fittedExponent() < 0 && Double.isNaN(test.meanLife()));
    assertEquals(Verdict.REJECT, test.verdict());
  }

  /** Expected: the unworn part lives at least the 19,700 h of the least worn one. */
  @Test
  void anUnwornPartLeavesLowerBound() {
    Acceptance test =
        new Acceptance(LAW, PLAN, 5500, List.of(part(1500, 0.12), part(1500, 0.09)), 1);
    assertEquals(0, test.last().shortLived());
    assertTrue(Double.isNaN(test.meanLife()));
    assertEquals(19_700, test.meanLifeAtLeast(), 1e-6);
  }

  @Test
  void theFirstDecisionStands() {
    List<TestedPart> parts = new ArrayList<>(List.of(part(1500, 0.3), part(1500, 0.3)));
    for (int i = 0; i < 40; i++) {
      parts.add(new TestedPart("2", "b", new double[] {1500}, new double[] {0.11}));
    }
    Acceptance test = new Acceptance(LAW, PLAN, 5500, parts, 1);
    assertEquals(Verdict.ACCEPT, test.last().verdict());
    assertEquals(Verdict.REJECT, test.verdict());
  }

  /** Expected: simulated continuations of a test that stands at 2 short lives in 10. */
  @Test
  void outlookMatchesSimulation() {
    BetaDistribution shares = new BetaDistribution(new Well19937c(1), 2.5, 8.5);
    Random random = new Random(1);
    int[] lengths = new int[4000];
    double accepted = 0;
    for (int trial = 0; trial < lengths.length; trial++) {
      double share = shares.sample();
      int shortLived = 2;
      while (PLAN.verdict(10 + lengths[trial], shortLived) == Verdict.CONTINUE) {
        lengths[trial]++;
        shortLived += random.nextDouble() < share ? 1 : 0;
      }
      accepted += PLAN.verdict(10 + lengths[trial], shortLived) == Verdict.ACCEPT ? 1 : 0;
    }
    Arrays.sort(lengths);
    Outlook outlook = Outlook.of(PLAN, 10, 2);
    assertEquals(lengths[2000], outlook.medianParts(), 1);
    assertEquals(lengths[3600], outlook.partsFor90Percent(), 2);
    assertEquals(accepted / lengths.length, outlook.chanceOfAccepting(), 0.02);
    assertEquals(Verdict.ACCEPT, PLAN.verdict(10 + (int) outlook.fewestToAccept(), 2));
    assertEquals(Verdict.CONTINUE, PLAN.verdict(9 + (int) outlook.fewestToAccept(), 2));
  }
}
