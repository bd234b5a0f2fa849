package org.hoursleft.prognosis.internal;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.StateVisitor;

/** An assessor followed by the judge. */
public final class JudgedForecaster implements Forecaster {
  private final Assessor assessor;
  private final Judge judge = new Judge();
  private final Findings findings = new Findings();
  private double lastAge = Double.NaN;

  public JudgedForecaster(Assessor assessor) {
    this.assessor = assessor;
  }

  @Override
  public boolean update(double age, double[] reading) {
    if (!Double.isFinite(age) || age < 0 || age < lastAge || !assessor.update(age, reading)) {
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
    findings.clear();
    assessor.assess(age, into, findings);
    judge.judge(findings, into);
  }

  @Override
  public void reset() {
    assessor.reset();
    lastAge = Double.NaN;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    lastAge = visitor.visit(lastAge);
    assessor.visitState(visitor);
  }
}
