package org.hoursleft.analysis.standard;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.hoursleft.analysis.standard.LinkFit.Pair;
import org.hoursleft.prognosis.standard.Link;
import org.hoursleft.prognosis.standard.Power;
import org.hoursleft.prognosis.standard.Ramp;
import org.hoursleft.prognosis.standard.Term;
import org.junit.jupiter.api.Test;

class LinkFitTest {
  private static List<Pair> unit(double... x) {
    return IntStream.range(0, x.length).mapToObj(i -> new Pair(new double[] {i}, x[i])).toList();
  }

  /** Offsets of -1, 0 and 1 have variance 1, and their mean a third of it, however many pairs. */
  @Test
  void manyPairsOfOneUnitDoNotAverageItsOffsetAway() {
    List<List<Pair>> units = List.of(unit(-1, 1, 3, 5), unit(0, 2, 4, 6), unit(1, 3, 5, 7));
    LinkFit fit = new LinkFit(List.of(new Power(0, 1), Power.CONSTANT), 1, new double[2]);
    Link link = fit.corrected(units);
    assertEquals(2, link.coefficient(0), 1e-9);
    assertEquals(1, link.error(), 1e-9);
    assertEquals(1.0 / 3, link.coefficientVariance(1), 1e-9);
    assertEquals(2, link.degreesOfFreedom(), 1e-9);
    // Ordinary least squares: 8/10 for the error, and that over Σ(y - ȳ)² = 15 for the slope.
    assertEquals(0.8 / 15, fit.printed(units).coefficientVariance(0), 1e-9);
  }

  @Test
  void theSplineNeverTurnsBack() {
    List<Term> terms =
        List.of(Power.CONSTANT, new Ramp(0, 0, 0, 4), new Ramp(0, 0, 4, 8), new Ramp(0, 4, 8, 8));
    Link link =
        new LinkFit(terms, 1, new double[] {0, 1, 1, 1})
            .corrected(List.of(unit(0, 2, 4, 5, 6, 6, 5, 4, 3)));
    for (double y = -2; y < 12; y += 0.25) {
      assertTrue(link.value(new double[] {y + 0.25}) >= link.value(new double[] {y}));
    }
    assertTrue(link.value(new double[] {8}) > link.value(new double[] {0}) + 3);
  }
}
