package org.hoursleft.prognosis.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Scale;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Expected values are those of commons-math3. */
class NormalTest {
  private static final NormalDistribution REFERENCE = new NormalDistribution();

  @Property(seed = "1")
  void cdfMatches(@ForAll @DoubleRange(min = -30, max = 10) @Scale(5) double z) {
    double expected = REFERENCE.cumulativeProbability(z);
    assertEquals(expected, Normal.cdf(z), Math.min(1e-9, 1e-5 * expected));
  }

  @Property(seed = "2")
  void quantileMatches(@ForAll @DoubleRange(min = 1e-9, max = 0.999999) @Scale(9) double chance) {
    assertEquals(REFERENCE.inverseCumulativeProbability(chance), Normal.quantile(chance), 1e-6);
  }
}
