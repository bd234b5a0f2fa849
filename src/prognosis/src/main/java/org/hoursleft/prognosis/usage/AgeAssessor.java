package org.hoursleft.prognosis.usage;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.internal.Assessor;
import org.hoursleft.prognosis.internal.Findings;
import org.hoursleft.prognosis.internal.LifeByAge;
import org.hoursleft.prognosis.internal.Question;

/** It has no state: all that it needs is the age. */
final class AgeAssessor implements Assessor {
  private final LifeByAge life;

  AgeAssessor(LifeDistribution distribution) {
    life = new LifeByAge(distribution::fillResidual);
  }

  @Override
  public Taken update(double age, double[] reading, boolean byHand) {
    return Taken.READING;
  }

  @Override
  public void assess(Question question, Forecast into, Findings findings) {
    boolean known = !Double.isNaN(question.age);
    into.begin(known ? Basis.ESTIMATED : Basis.NO_DATA, question.age, Double.NaN, Double.NaN);
    findings.fleetLife = life.newLife();
    if (known) {
      life.fill(question.count, question.firstAge, question.age, into.remaining());
    }
  }

  @Override
  public void reset() {}

  @Override
  public void visitState(StateVisitor visitor) {}
}
