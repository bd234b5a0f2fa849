package org.hoursleft.prognosis.standard;

import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.internal.JudgedForecaster;
import org.hoursleft.prognosis.numerics.Normal;
import org.hoursleft.prognosis.standard.Worksheet.Outcome;

/** Follows one unit by the standard, and also gives the figures of its worksheet. */
public final class StandardForecaster implements Forecaster {
  private final StandardModel model;
  private final StandardAssessor assessor;
  private final Forecaster judged;

  /** One that remembers no warning solves nothing until it is asked. */
  StandardForecaster(StandardModel model, int capacity, boolean remembers) {
    this.model = model;
    assessor = new StandardAssessor(model, capacity);
    Forecaster withMemory = new JudgedForecaster(assessor);
    judged = remembers ? withMemory : JudgedForecaster.withoutMemory(withMemory);
  }

  @Override
  public boolean update(double age, double[] reading) {
    return judged.update(age, reading);
  }

  @Override
  public boolean inspect(double age, double[] reading) {
    return judged.inspect(age, reading);
  }

  @Override
  public void setAgeCount(AgeCount count) {
    judged.setAgeCount(count);
  }

  /** The figures at the newest reading. The next update makes them stale. */
  public Worksheet worksheet() {
    return assessor.worksheet();
  }

  /** How many readings of each parameter come before the first forecast, at the least. */
  public int readingsNeeded() {
    return assessor.method.readingsNeeded();
  }

  /** The residual life that is outlasted with this probability, between 0 and 1; else NaN. */
  public double gammaLife(double probability) {
    return worksheet().outcome == Outcome.ESTIMATED
        ? assessor.method.residualLife(-Normal.quantile(probability), 0)
        : worksheet().residualLife;
  }

  /** The value that the direct parameter stays under, with this probability, at a later age. */
  public double levelAt(double age, double probability) {
    return worksheet().outcome == Outcome.ESTIMATED
        ? model.limit().initial() + assessor.method.levelAt(age, Normal.quantile(probability))
        : Double.NaN;
  }

  @Override
  public void forecast(Forecast into) {
    judged.forecast(into);
  }

  @Override
  public void forecastAt(double age, Forecast into) {
    judged.forecastAt(age, into);
  }

  @Override
  public void reset() {
    judged.reset();
  }

  @Override
  public void visitState(StateVisitor visitor) {
    judged.visitState(visitor);
  }
}
