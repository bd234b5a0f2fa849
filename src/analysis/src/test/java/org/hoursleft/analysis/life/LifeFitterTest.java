package org.hoursleft.analysis.life;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoursleft.prognosis.usage.LifeDistribution;
import org.junit.jupiter.api.Test;

/**
 * Expected fits are from R 4.2: survreg for Weibull and lognormal, optim over pgamma for gamma, and
 * uniroot over optimize for profile bounds.
 */
class LifeFitterTest {
  static final double OPEN = Double.POSITIVE_INFINITY;
  private static final Confidence NINETY = new Confidence(90);
  private static final double[] MIXED = {
    0, 150, 1, 0, 400, 2, 120, 120, 1, 300, 300, 2, 410, 410, 1, 200, 450, 3, 500, 900, 2, 350,
    OPEN, 4, 600, OPEN, 3, 800, OPEN, 2
  };

  /** Takes lower, upper and count, row after row. */
  static Lives lives(double... rows) {
    Lives.Builder lives = new Lives.Builder();
    for (int i = 0; i < rows.length; i += 3) {
      lives.add(rows[i], rows[i + 1], rows[i + 2]);
    }
    return lives.build();
  }

  private static void assertFit(
      Lives lives, Family family, double shape, double scale, double logLikelihood) {
    LifeFit fit = new LifeFitter(lives).fit(family);
    assertEquals(shape, fit.shape(), 1e-5 * shape);
    assertEquals(scale, fit.scale(), 1e-5 * scale);
    assertEquals(logLikelihood, fit.logLikelihood(), -1e-7 * logLikelihood);
  }

  private static void assertBounds(double lower, double upper, Estimate estimate) {
    assertEquals(lower, estimate.lower(), 2e-4 * lower);
    assertEquals(upper, estimate.upper(), 2e-4 * upper);
  }

  @Test
  void fitsEveryKindOfRecord() {
    assertFit(lives(MIXED), Family.WEIBULL, 1.517509806, 645.3486369, -44.61676522);
    assertFit(lives(MIXED), Family.LOGNORMAL, 0.8507561628, 486.2292321, -44.42376403);
    assertFit(lives(MIXED), Family.GAMMA, 1.957344574, 305.5003328, -44.52285555);
  }

  /** Copies of every row leave the estimates as they are, and take the paths for large files. */
  @Test
  void fitsManyRowsAsItFitsFew() {
    double[] rows = new double[1500 * MIXED.length];
    Arrays.setAll(rows, i -> MIXED[i % MIXED.length]);
    assertFit(lives(rows), Family.WEIBULL, 1.517509806, 645.3486369, -44.61676522 * 1500);
    assertFit(lives(rows), Family.LOGNORMAL, 0.8507561628, 486.2292321, -44.42376403 * 1500);
    assertFit(lives(rows), Family.GAMMA, 1.957344574, 305.5003328, -44.52285555 * 1500);
  }

  @Test
  void boundsAreThoseOfTheProfileLikelihood() {
    LifeBounds bounds = new LifeFitter(lives(MIXED)).fit(Family.WEIBULL).bounds(NINETY);
    assertBounds(56.73244037, 248.5679912, bounds.quantile(0.1));
    assertBounds(433.7776497, 965.1727838, bounds.mean());
    assertBounds(0.9050579677, 2.302260818, bounds.shape());
  }

  @Test
  void fitsIntervalsThatSpanDecades() {
    Lives lives = lives(1, 10, 1, 10, 100, 1, 100, 1e3, 1, 1e3, 1e4, 1, 1e4, 1e5, 1);
    assertFit(lives, Family.WEIBULL, 0.3512991801, 1528.795883, -8.962434235);
    assertFit(lives, Family.LOGNORMAL, 3.186218013, 316.227766, -8.826968239);
    assertFit(lives, Family.GAMMA, 0.2435620603, 24077.29056, -9.157411527);
  }

  @Test
  void fitsTies() {
    Lives lives = lives(2, 2, 1, 8, 8, 9, 9, 9, 5, 20, 20, 10, 20, OPEN, 75);
    assertFit(lives, Family.WEIBULL, 1.809364292, 40.07245228, -128.2742357);
    assertFit(lives, Family.GAMMA, 2.093094666, 19.55592908, -128.2983036);
  }

  /** Expected: the root of the likelihood equation, by R's uniroot. */
  @Test
  void fitsFewFailuresAmongManySurvivors() {
    Lives lives = lives(1, 1, 1, 2, 2, 1, 3, 3, 1, 4, 4, 1, 5, 5, 1, 6, OPEN, 1e6);
    LifeFit fit = new LifeFitter(lives).fit(Family.WEIBULL);
    assertEquals(1.198667198, fit.shape(), 1e-6);
    assertEquals(158704.3817, fit.scale(), 1);
    for (double age = 1e-9; age < 1e30; age *= 10) {
      Estimate share = fit.bounds(NINETY).failedBy(age);
      assertTrue(0 <= share.lower() && share.lower() <= share.value());
      assertTrue(share.value() <= share.upper() && share.upper() <= 1);
    }
  }

  @Test
  void explainsRecordsThatHaveNoEstimate() {
    assertObstacle("No part has failed", lives(100, OPEN, 5));
    assertObstacle("Every part had failed", lives(0, 100, 5, 0, 200, 1));
    assertObstacle("do not overlap", lives(100, OPEN, 5, 0, 200, 5));
    assertObstacle("do not overlap", lives(100, 100, 3, 50, OPEN, 5));
    assertObstacle("no older", lives(0, 100, 5, 200, OPEN, 5, 0, 200, 1, 100, OPEN, 1));
  }

  private static void assertObstacle(String words, Lives lives) {
    assertTrue(new LifeFitter(lives).obstacle().contains(words));
    assertNull(new LifeFitter(lives).fit(Family.WEIBULL));
  }

  /** Expected: the zero-failure bound, scale^b = Σt^b / -ln 0.05. */
  @Test
  void noFailuresStillGiveOneBound() {
    Estimate life =
        new LifeFitter(lives(100, OPEN, 4, 200, OPEN, 1)).quantileWithShape(2, 0.1, NINETY);
    assertEquals(Math.sqrt(80_000 / Math.log(20) * -Math.log(0.9)), life.lower(), 1e-4);
    assertTrue(Double.isNaN(life.value()) && Double.isNaN(life.upper()));
  }

  /** Simulated: six lives, and a seventh to predict. The plain fit covers about 0.68 here. */
  @Test
  void predictiveIntervalCoversTheNextLife() {
    Random random = new Random(1);
    double covered = 0;
    for (int trial = 0; trial < 60; trial++) {
      Lives.Builder lives = new Lives.Builder();
      for (int i = 0; i < 6; i++) {
        double life = Math.sqrt(-Math.log(random.nextDouble()));
        lives.add(life, life, 1);
      }
      LifeDistribution next = new LifeFitter(lives.build()).fit(Family.WEIBULL).predictive();
      covered += Math.exp(-Math.pow(next.residualHours(0, 0.1), 2));
      covered -= Math.exp(-Math.pow(next.residualHours(0, 0.9), 2));
    }
    assertEquals(0.8, covered / 60, 0.04);
  }

  @Property(tries = 300, seed = "1")
  void anyRecordsGetAnOrderedFitOrAnExplanation(@ForAll long seed) {
    Lives lives = randomLives(new Random(seed));
    LifeFitter fitter = new LifeFitter(lives);
    if (fitter.obstacle() == null) {
      assertNotNull(fitter.fit(Family.WEIBULL));
      for (Family family : Family.values()) {
        LifeFit fit = fitter.fit(family);
        if (fit != null && family != Family.GAMMA) {
          Estimate life = fit.bounds(NINETY).quantile(0.1);
          assertEquals(false, life.lower() > life.value() || life.upper() < life.value());
        }
      }
    }
  }

  static Lives randomLives(Random random) {
    double unit = Math.pow(10, random.nextInt(19) - 9);
    double spread = Math.pow(10, 2.5 * random.nextDouble() - 2);
    Lives.Builder lives = new Lives.Builder();
    for (int row = 2 + random.nextInt(12); row > 0; row--) {
      double age = unit * Math.exp(spread * random.nextGaussian());
      double count = Math.pow(10, random.nextInt(3));
      switch (random.nextInt(4)) {
        case 0 -> lives.add(age, age, count);
        case 1 -> lives.add(0, age, count);
        case 2 -> lives.add(age, age * Math.exp(spread * random.nextDouble()), count);
        default -> lives.addSurvivors(age, count);
      }
    }
    return lives.build();
  }
}
