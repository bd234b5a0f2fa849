package org.hoursleft.analysis.standard;

import java.util.function.ToDoubleFunction;

/**
 * A situation with a known truth. Each parameter runs from 0 to about 1 in a life of 5,000 h, and
 * each true link gives about 1 there.
 */
enum Scene {
  POWER("1.1", "link: {a: 1, beta: 1.5, error: 0.03}", 1, Scene::power),
  NOISY("1.1", "link: {a: 1, beta: 1.5, error: 0.03}", 1, Scene::power),
  LINE_AND_POWER("1.2", "link: {a: 0.6, b: 0.4, beta: 2, error: 0.03}", 1, Scene::lineAndPower),
  CUBIC("1.3", "link: {a: 1, error: 0.03}", 1, y -> y[0]),
  SUM("1.4", "link: {coefficients: {y: 0.5, z: 0.4}, constant: 0.1, error: 0.03}", 2, Scene::sum),
  FITTED_POWER("2.1", "link: {beta: 1.5}", 1, Scene::power),
  FITTED_POWER_FEW("2.1", "link: {beta: 1.5, few_direct: true}", 1, Scene::power),
  FITTED_LINE_AND_POWER("2.2", "link: {beta: 2}", 1, Scene::lineAndPower),
  FITTED_LINE_AND_POWER_FEW("2.2", "link: {beta: 2, few_direct: true}", 1, Scene::lineAndPower),
  FITTED_SUM("2.3", "link: {}", 2, Scene::sum),
  FITTED_SUM_FEW("2.3", "link: {few_direct: true}", 2, Scene::sum),
  ROOTS("3", "link: {form: powers}", 1, Scene::lineAndPower),
  SPLINE("3", "link: {form: spline}", 1, y -> Math.log1p(2 * Math.max(-0.4, y[0])) / Math.log(3)),
  KNOWN_WEAR(
      "3", "link: {coefficients: {y: 1}, exponents: {value: 1, y: 1}, error: 0.03}", 1, y -> y[0]),
  FORMULA(
      "3.3",
      "link: {formula: y * exp(0.5 * (z - 1)), error: 0.03}",
      2,
      y -> y[0] * Math.exp(0.5 * (y[1] - 1)));

  final String situation;
  final String link;
  final int parameters;
  final ToDoubleFunction<double[]> truth;

  Scene(String situation, String link, int parameters, ToDoubleFunction<double[]> truth) {
    this.situation = situation;
    this.link = link;
    this.parameters = parameters;
    this.truth = truth;
  }

  private static double power(double[] y) {
    return y[0] * Math.sqrt(Math.abs(y[0]));
  }

  private static double lineAndPower(double[] y) {
    return 0.6 * y[0] + 0.4 * y[0] * y[0];
  }

  private static double sum(double[] y) {
    return 0.1 + 0.5 * y[0] + 0.4 * y[1];
  }
}
