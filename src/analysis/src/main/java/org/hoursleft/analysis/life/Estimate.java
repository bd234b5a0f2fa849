package org.hoursleft.analysis.life;

/** A figure and its confidence bounds. Each is NaN where the data do not give one. */
public record Estimate(double value, double lower, double upper) {
  public static final Estimate UNKNOWN = new Estimate(Double.NaN, Double.NaN, Double.NaN);

  /** Takes logarithms, of which the infinite ones mean an open end. */
  public static Estimate ofLogs(double value, double lower, double upper) {
    return new Estimate(Math.exp(value), Math.exp(lower), Math.exp(upper))
        .within(Double.MIN_NORMAL, Double.MAX_VALUE);
  }

  /** Forgets each number outside this range, as too far from the data to mean anything. */
  public Estimate within(double min, double max) {
    return new Estimate(keep(value, min, max), keep(lower, min, max), keep(upper, min, max));
  }

  private static double keep(double number, double min, double max) {
    return number >= min && number <= max ? number : Double.NaN;
  }
}
