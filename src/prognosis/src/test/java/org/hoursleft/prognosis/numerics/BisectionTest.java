package org.hoursleft.prognosis.numerics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class BisectionTest {
  @Test
  void findsTheEdgeFromEitherSideOrStopsAtTheEnd() {
    assertEquals(Math.sqrt(2), Bisection.edge(x -> x * x < 2, 0, 9, 1e-9), 1e-9);
    assertEquals(Math.sqrt(2), Bisection.edge(x -> x * x > 2, 9, 0, 1e-9), 1e-9);
    assertEquals(9, Bisection.edge(x -> true, 0, 9, 1e-9), 1e-9);
  }
}
