package org.hoursleft.prognosis.standard;

import static org.hoursleft.prognosis.standard.Models.NONE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.hoursleft.prognosis.numerics.Normal;
import org.junit.jupiter.api.Test;

/** Expected values are the closed forms, worked by hand beside each. */
class FormulasTest {
  private static final double[] Y = {0, 1.1, 3.9, 9.2, 16};
  private static final Parameter SQUARE = new Parameter("y", 2, 0, NONE);

  private static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 1e-4 * Math.abs(expected));
  }

  @Test
  void correctedSituationOneOne() {
    Link link = new Link(List.of(new Power(0, 1.5)), new double[] {2}, 1, 10);
    Worksheet sheet =
        Models.fed(Models.of(Situation.KNOWN_POWER, link, 432, false, SQUARE), 1, Y).worksheet();
    // ΔΛ = 1, 3, 5, 7; K1 = 16/16; the limit is y = 36, met at t = 6, where dy/dt = 12.
    double k2 = (0.01 / 1 + 0.04 / 3 + 0.09 / 5 + 0.04 / 7) / 3;
    assertClose(1, sheet.estimates(0).rate());
    assertClose(k2, sheet.estimates(0).variance());
    assertClose(2, sheet.residualLife());
    assertClose(k2 * 20 / 144, sheet.d1());
    assertClose(k2 / 16 * 400 / 144, sheet.d2());
    assertClose(100 / Math.pow(2 * 1.5 * 6 * 12, 2), sheet.d3());
  }

  @Test
  void printedSituationOneTwo() {
    Link link = new Link(List.of(new Power(0, 1), new Power(0, 3)), new double[] {2, 0.01}, 1, 3);
    Worksheet sheet =
        Models.fed(Models.of(Situation.KNOWN_LINE_AND_POWER, link, 200, true, SQUARE), 2, Y)
            .worksheet();
    double k1 = 16.0 / 4 / 4;
    double k2 = (1.21 + 7.84 + 28.09 + 46.24) / 4 / 3;
    double gap = 200 - 32 - 40.96;
    double k1x = 2 * k1 + 0.01 * k2 * k2;
    double t = Math.sqrt(gap / k1x);
    double k1xVariance =
        (4 + Math.pow(0.01 * k2 * k2, 2)) * k2 / 16 + Math.pow(0.02 * k2, 2) * 2 * k2 * k2 / 3;
    assertClose(t, sheet.residualLife());
    assertClose(Math.sqrt(gap * k1x * k1x * k2 / Math.pow(k1x, 3)), sheet.d1());
    assertClose(t * t / 4 * k1xVariance / (k1x * k1x), sheet.d2());
    assertClose(9 / (4 * t * t * k1x * k1x), sheet.d3());
  }

  @Test
  void bothMethodsRecoverACubicAndSubtractTheAge() {
    double[] y =
        IntStream.range(0, 9).mapToDouble(t -> 2 + 3 * t - 0.5 * t * t + 0.1 * t * t * t).toArray();
    for (boolean printed : new boolean[] {true, false}) {
      Parameter free = new Parameter("y", NONE, 0, NONE);
      // y(10) = 82.
      Worksheet sheet =
          Models.fed(Models.of(Situation.KNOWN_CUBIC, Models.line(2, 1), 164, printed, free), 1, y)
              .worksheet();
      assertClose(2, sheet.residualLife());
      assertClose(2, sheet.estimates(0).cubic(0));
      assertClose(-0.5, sheet.estimates(0).cubic(2));
    }
  }

  @Test
  void printedSectionThreeThreeTakesDerivatives() {
    Link link = new Link(List.of(new Formula("y^2", List.of("y"))), new double[] {1}, 1, 0);
    Parameter linear = new Parameter("y", 1, 0, NONE);
    Worksheet sheet =
        Models.fed(Models.of(Situation.GENERAL, link, 1600, true, linear), 1, Y).worksheet();
    // t = 40/K1 with K1 = 4, so dt/dK1 = -2.5, and D{K1} = K2/4.
    assertClose(6, sheet.residualLife());
    assertClose(6.25 * 83.38 / 3 / 4, sheet.d2());
  }

  @Test
  void theBaselineFindsAnExactExponentWhetherWearRisesOrFalls() {
    double[] ages = {0, 1, 2, 3, 4, 5};
    // α = 2, K1 = 16/4 and a gap of 36.
    assertClose(
        3, Worksheet.asPrinted(ages, new double[] {9, 10, 13, 18, 25, 99}, 5, 61).residualLife());
    assertClose(
        3, Worksheet.asPrinted(ages, new double[] {60, 59, 56, 51, 44, 0}, 5, 8).residualLife());
  }

  @Test
  void exponentEstimatorsInvertTheirOwnRelations() {
    assertClose(2, Exponents.fromScatter(2, 0.5, 25, 0.05));
    assertClose(0.5, Exponents.printedFromScatter(2, 0.5, 25, 0.01));
    assertClose(2, Exponents.fromTwoTimes(1, 3, 5, 24.0 / 8));
    assertClose(2, Exponents.fromTwoTimes(1, 5, 3, 8.0 / 24));
    assertClose(2, Exponents.printedFromTwoTimes(0, 3, 6, 4));
    assertClose(2, Exponents.fromVariation(50, 0.4, 100, 100));
    assertClose(1, Exponents.printedFromVariation(50, 0.1, 100, 50));
    assertTrue(Double.isNaN(Exponents.fromTwoTimes(1, 3, 5, 0.5)));
  }

  @Test
  void studentAgreesWithCommonsMath() {
    for (double freedom : new double[] {2, 4, 10, 100}) {
      double exact = new TDistribution(freedom).inverseCumulativeProbability(0.9);
      assertEquals(exact, Corrected.student(Normal.quantile(0.9), freedom), 0.002 * exact);
    }
  }

  @Test
  void formulasFollowTheUsualPrecedence() {
    List<String> names = List.of("a", "износ");
    double[] y = {3, 4};
    assertClose(-9 + 512 - 0.5, new Formula("-a^2 + 2^3^2 - 8/износ/4", names).at(y));
    assertClose(5.1, new Formula(" sqrt(a*a + exp(2*ln(износ))) + 1e-1 ", names).at(y));
    for (String bad : List.of("", "a +", "2a", "(a", "b", "sin(a)", "1,5", "(".repeat(600))) {
      assertThrows(IllegalArgumentException.class, () -> new Formula(bad, names), bad);
    }
  }
}
