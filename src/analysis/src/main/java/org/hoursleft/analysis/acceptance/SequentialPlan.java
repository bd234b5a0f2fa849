package org.hoursleft.analysis.acceptance;

/**
 * Wald's test of the share of parts with a short life: q0 should pass and 1 - γ should not.
 *
 * @param gammaPercent the share of parts that must reach the required life
 * @param q0 a share of short lives that is good enough; under 1 - γ
 * @param producerRisk α, the chance of rejecting such parts
 * @param consumerRisk β, the chance of accepting parts of which only γ reach the required life
 */
public record SequentialPlan(
    double gammaPercent, double q0, double producerRisk, double consumerRisk) {
  /** A: how far one unit of log likelihood ratio moves the levels. */
  public double spread() {
    double gamma = gammaPercent / 100;
    return 1 / (Math.log((1 - gamma) / q0) + Math.log((1 - q0) / gamma));
  }

  /** B: how far one more part raises both levels. */
  public double slope() {
    return spread() * Math.log((1 - q0) / (gammaPercent / 100));
  }

  public double acceptLevel(double parts) {
    return spread() * Math.log(consumerRisk / (1 - producerRisk)) + slope() * parts;
  }

  public double rejectLevel(double parts) {
    return spread() * Math.log((1 - consumerRisk) / producerRisk) + slope() * parts;
  }

  /** The method counts an accept level under 1 as 0, which is stricter than Wald. */
  public double acceptBelow(double parts) {
    double level = acceptLevel(parts);
    return level < 1 ? 0 : level;
  }

  public Verdict verdict(int parts, int shortLived) {
    if (shortLived > rejectLevel(parts)) {
      return Verdict.REJECT;
    }
    return shortLived < acceptBelow(parts) ? Verdict.ACCEPT : Verdict.CONTINUE;
  }
}
