package org.hoursleft.analysis.acceptance;

/** U = U0 + a(t - t0)^ν after run-in, up to a limit; a differs from part to part. */
public record WearLaw(double limit, double runInTime, double runInWear) {
  /** The a of a part that shows this wear at this time, which is after the run-in. */
  public double rate(double time, double wear, double exponent) {
    return Math.max(0, wear - runInWear) / Math.pow(time - runInTime, exponent);
  }

  /** Infinite for a part that has not worn since its run-in. */
  double life(double time, double wear, double exponent) {
    double stretch = Math.pow((limit - runInWear) / Math.max(0, wear - runInWear), 1 / exponent);
    return runInTime + (time - runInTime) * stretch;
  }
}
