package org.hoursleft.prognosis.usage;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.StateVisitor;

/** Its only state is the age. */
final class AgeForecaster implements Forecaster {
  private final LifeDistribution life;
  private double lastAge = Double.NaN;

  AgeForecaster(LifeDistribution life) {
    this.life = life;
  }

  @Override
  public boolean update(double age, double[] reading) {
    if (!Double.isFinite(age) || age < 0 || age < lastAge) {
      return false;
    }
    lastAge = age;
    return true;
  }

  @Override
  public void forecast(Forecast into) {
    forecastAt(lastAge, into);
  }

  @Override
  public void forecastAt(double age, Forecast into) {
    double now = age < lastAge ? lastAge : age;
    if (!Double.isFinite(now) || now < 0) {
      into.begin(Forecast.Basis.NO_DATA, Double.NaN, Double.NaN, Double.NaN);
      return;
    }
    into.begin(Forecast.Basis.ESTIMATED, now, Double.NaN, Double.NaN);
    double hours = 0;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      hours = Math.max(hours, life.residualHours(now, Remaining.probabilityAt(knot)));
      into.remaining().set(knot, hours);
    }
  }

  @Override
  public void reset() {
    lastAge = Double.NaN;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    lastAge = visitor.visit(lastAge);
  }
}
