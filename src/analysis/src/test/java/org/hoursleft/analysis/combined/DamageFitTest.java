package org.hoursleft.analysis.combined;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import org.hoursleft.analysis.life.Confidence;
import org.hoursleft.analysis.life.Estimate;
import org.junit.jupiter.api.Test;

class DamageFitTest {
  private static final Confidence NINETY = new Confidence(90);
  private static final double[] LIVES = {9000, 4000, 1500};

  /** Simulated: each part has its own mix of three modes, and a strength with mean 1. */
  private static ModeHours simulate(int parts, double mu, double scatter, Random random) {
    double[][] hours = new double[3][parts];
    for (int part = 0; part < parts; part++) {
      double[] damage = random.doubles(3).map(u -> u * u).toArray();
      double strength = Math.exp(scatter * random.nextGaussian() - scatter * scatter / 2);
      for (int mode = 0; mode < 3; mode++) {
        double share = damage[mode] / (damage[0] + damage[1] + damage[2]);
        hours[mode][part] = strength * LIVES[mode] * Math.pow(share, 1 / mu);
      }
    }
    return new ModeHours(List.of("light", "medium", "harsh"), hours);
  }

  @Test
  void boundsOfTheMeanLifeCover() {
    Random random = new Random(1);
    for (int parts : new int[] {20, 500}) {
      int covered = 0;
      for (int trial = 0; trial < 400; trial++) {
        Estimate life = DamageFit.of(simulate(parts, 1.3, 0.25, random), 1.3).meanLife(0, NINETY);
        covered += life.lower() > LIVES[0] || life.upper() < LIVES[0] ? 0 : 1;
      }
      assertEquals(0.9, covered / 400.0, 0.045);
    }
  }

  /** Expected: E[X²]/E[X] = exp(0.3²) for a lognormal strength X with mean 1. */
  @Test
  void leastSquaresOverstatesLifeByTheScatter() {
    DamageFit fit = DamageFit.of(simulate(20_000, 1, 0.3, new Random(1)), 1);
    assertEquals(Math.exp(0.09), fit.life(0, NINETY).value() / LIVES[0], 0.015);
    assertEquals(1, fit.meanLife(0, NINETY).value() / LIVES[0], 0.015);
    assertEquals(Math.sqrt(Math.expm1(0.09)), fit.scatter(), 0.01);
  }

  @Test
  void findsTheExponentWhereTheDataFixIt() {
    Estimate mu = new RayFit(simulate(200, 1.6, 0.05, new Random(1))).mu(new Confidence(99));
    assertTrue(
        mu.lower() < 1.6 && mu.upper() > 1.6 && mu.upper() - mu.lower() < 0.4, mu.toString());
  }

  @Test
  void oneMixOfModesFixesNothing() {
    double[][] hours = {{100, 200, 300}, {50, 100, 150}};
    assertNull(DamageFit.of(new ModeHours(List.of("a", "b"), hours), 1));
  }

  @Test
  void harmlessModeHasOnlyLowerBound() {
    double[][] hours = {{0, 0, 0, 500, 500, 500}, {90, 100, 110, 95, 105, 115}};
    Estimate life = DamageFit.of(new ModeHours(List.of("a", "b"), hours), 1).life(0, NINETY);
    assertTrue(Double.isNaN(life.value()) && Double.isNaN(life.upper()) && life.lower() > 500);
  }
}
