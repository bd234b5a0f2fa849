package org.hoursleft.prognosis;

/** The values of p10 at which a part becomes {@code plan} and {@code urgent}. */
public final class Horizons {
  public static final Horizons DEFAULT = new Horizons(250, 50);

  private final double planHours;
  private final double urgentHours;

  public Horizons(double planHours, double urgentHours) {
    if (!(urgentHours >= 0 && planHours >= urgentHours)) {
      throw new IllegalArgumentException(
          "the plan horizon must be at least the urgent one, and neither may be negative");
    }
    this.planHours = planHours;
    this.urgentHours = urgentHours;
  }

  public double planHours() {
    return planHours;
  }

  public double urgentHours() {
    return urgentHours;
  }

  /** The state of a part with this 90-percent residual life; NaN means beyond the horizon. */
  public PartState stateOf(double p10Hours) {
    if (p10Hours <= urgentHours) {
      return PartState.URGENT;
    }
    return p10Hours <= planHours ? PartState.PLAN : PartState.OK;
  }
}
