package org.hoursleft.analysis.joint;

/**
 * The distribution of ln G(α)/b2 - ln G(k)/b, which is that of log life but for a straight line.
 */
interface Gap {
  double logDensity(double gap);

  double logBelow(double gap);

  double logAbove(double gap);

  /** The gap with this probability below it. */
  double quantile(double probability);

  /** The basic model, in closed form: P(below d) = (λp/(λp + λ))^α with λ/λp = e^(-b·d)/α. */
  record Basic(double power, double shape, double logShape, double logPower) implements Gap {
    Basic(double power, double shape) {
      this(power, shape, Math.log(shape), Math.log(power));
    }

    @Override
    public double logDensity(double gap) {
      return logPower - power * gap - (shape + 1) * logOnePlusRatio(gap);
    }

    @Override
    public double logBelow(double gap) {
      return -shape * logOnePlusRatio(gap);
    }

    @Override
    public double logAbove(double gap) {
      double below = logBelow(gap);
      return power * gap - logShape > 40 ? -power * gap : Math.log(-Math.expm1(below));
    }

    @Override
    public double quantile(double probability) {
      double x = -Math.log(probability) / shape;
      return -(logShape + (x > 40 ? x : Math.log(Math.expm1(x)))) / power;
    }

    private double logOnePlusRatio(double gap) {
      double logRatio = -power * gap - logShape;
      return logRatio > 40 ? logRatio : Math.log1p(Math.exp(logRatio));
    }
  }
}
