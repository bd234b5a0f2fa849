package org.hoursleft.prognosis.wear;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Takes the effect of load, speed or temperature out of each sensor column. With d a condition's
 * distance from its reference: reading = clean·(1 + Σ factor·d) + Σ shift·d.
 */
public final class Compensation {
  public static final Compensation NONE = new Compensation(Collections.emptyList());
  private static final int MAX_CONDITIONS = 8;

  /** Conditions so far out that a reading would grow over fivefold give no reading. */
  private static final double LEAST_DIVISOR = 0.2;

  /** One condition, with a shift and a factor for each sensor column, in the model's order. */
  public static final class Condition {
    private final String name;
    private final double reference;
    private final double[] shifts;
    private final double[] factors;

    public Condition(String name, double reference, double[] shifts, double[] factors) {
      this.name = name;
      this.reference = Require.finite(reference, "reference");
      this.shifts = Require.copy(shifts, shifts.length, "shifts");
      this.factors = Require.copy(factors, shifts.length, "factors");
    }

    public String name() {
      return name;
    }

    public double reference() {
      return reference;
    }

    public double[] shifts() {
      return shifts.clone();
    }

    public double[] factors() {
      return factors.clone();
    }
  }

  private final List<Condition> conditions;

  public Compensation(List<Condition> conditions) {
    Require.that(conditions.size() <= MAX_CONDITIONS, "there may be at most 8 conditions");
    this.conditions = Collections.unmodifiableList(new ArrayList<>(conditions));
  }

  public List<Condition> conditions() {
    return conditions;
  }

  /**
   * The value that a sensor would give at the reference conditions. The conditions stand in the
   * reading from the offset; one that is absent counts as being at its reference.
   */
  public double clean(int sensor, double value, double[] reading, int offset) {
    double shift = 0;
    double divisor = 1;
    for (int k = 0; k < conditions.size(); k++) {
      Condition condition = conditions.get(k);
      double distance = reading[offset + k] - condition.reference;
      if (Double.isFinite(distance)) {
        shift += condition.shifts[sensor] * distance;
        divisor += condition.factors[sensor] * distance;
      }
    }
    return divisor < LEAST_DIVISOR ? Double.NaN : (value - shift) / divisor;
  }
}
