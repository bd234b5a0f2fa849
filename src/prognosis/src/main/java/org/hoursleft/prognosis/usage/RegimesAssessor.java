package org.hoursleft.prognosis.usage;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.internal.Assessor;
import org.hoursleft.prognosis.internal.Findings;
import org.hoursleft.prognosis.internal.LifeByAge;
import org.hoursleft.prognosis.internal.Question;
import org.hoursleft.prognosis.numerics.Bisection;

/** Adds up damage, and projects it at the learned duty. See {@link RegimesModel}. */
final class RegimesAssessor implements Assessor {
  /** Less than this share of the life consumed so far is not told apart from none. */
  private static final double RESOLUTION = 1e-9;

  private final RegimesModel model;
  private final Regime[] regimes;
  private final Duty duty;
  private final PaceBlur blur = new PaceBlur();
  private final double[] hours;
  private final double[] added;
  private final double[] consumed;
  private final double[] rates;
  private final LifeByAge life;
  private double soughtLevel;
  private final DoublePredicate underSoughtLevel = this::isUnderSoughtLevel;

  RegimesAssessor(RegimesModel model) {
    this.model = model;
    regimes = model.regimes().toArray(new Regime[0]);
    duty = new Duty(model.regimes());
    hours = new double[regimes.length];
    added = new double[regimes.length];
    consumed = new double[regimes.length];
    rates = new double[regimes.length];
    life = new LifeByAge(this::fillResidual);
  }

  @Override
  public Taken update(double age, double[] reading, boolean byHand) {
    boolean usable = false;
    for (int i = 0; i < hours.length; i++) {
      boolean known = Double.isFinite(reading[i]) && reading[i] >= 0;
      // A counter that went back was corrected: the level follows it, the duty learns nothing.
      added[i] = known ? Math.max(0, reading[i] - hours[i]) : 0;
      hours[i] = known ? reading[i] : hours[i];
      usable |= known;
    }
    if (usable) {
      duty.add(added);
    }
    return usable ? Taken.READING : Taken.NOTHING;
  }

  @Override
  public void assess(Question question, Forecast into, Findings findings) {
    if (Double.isNaN(question.age)) {
      into.begin(Basis.NO_DATA, Double.NaN, Double.NaN, 1);
      return;
    }
    if (question.ageIsKnown()) {
      consume(question.age);
      findings.wear = levelAfter(0);
    } else {
      // With a known age the duty explains any life, so the fleet's is no yardstick.
      findings.fleetLife = life.newLife();
    }
    into.begin(Basis.ESTIMATED, question.age, findings.wear, 1);
    life.fill(question.count, question.firstAge, question.age, into.remaining());
  }

  /** Sets the rates and what each regime has consumed, and returns the hours that none counted. */
  private double consume(double age) {
    double unseenHours = age;
    for (double spent : hours) {
      unseenHours = Math.max(0, unseenHours - spent);
    }
    for (int i = 0; i < hours.length; i++) {
      rates[i] = duty.share(i) / regimes[i].lifeHours();
      consumed[i] = hours[i] / regimes[i].lifeHours() + unseenHours * rates[i];
    }
    return unseenHours;
  }

  private void fillResidual(double age, Remaining into) {
    double unseenHours = consume(age);
    double level = levelAfter(0);

    double toLimit = hoursTo(Math.max(1, level * (1 + model.scatter())));
    double unseenShare = unseenHours / (age + toLimit);
    double shape =
        UnitWeibull.shape(
            model.scatter() * model.scatter()
                + varianceOfLives(toLimit)
                + unseenShare * unseenShare * duty.paceVariance(unseenHours));
    project(level, shape, into);
  }

  private void project(double level, double shape, Remaining into) {
    double scale = UnitWeibull.scale(shape);
    double latest = WeibullLife.residual(shape, scale, level, 1 - 1e-6);
    if (latest < RESOLUTION * level) {
      into.fill(0);
      return;
    }
    double earliest = WeibullLife.residual(shape, scale, level, 1e-4);
    double median = WeibullLife.residual(shape, scale, level, 0.5);
    blur.begin(
        hoursTo(level + earliest),
        hoursTo(level + latest),
        duty.paceVariance(hoursTo(level + median)));
    double hazard = Math.pow(level / scale, shape);
    for (int point = 0; point < PaceBlur.POINTS; point++) {
      double later = Math.pow(levelAfter(blur.hoursAt(point)) / scale, shape);
      blur.set(point, -Math.expm1(hazard - later));
    }
    blur.finish(into);
  }

  /** Each regime's uncertain mean life counts by its share of the damage at the end of life. */
  private double varianceOfLives(double hoursLeft) {
    double level = levelAfter(hoursLeft);
    double variance = 0;
    for (int i = 0; i < regimes.length; i++) {
      double share = Math.pow((consumed[i] + rates[i] * hoursLeft) / level, model.exponent());
      variance += Math.pow(share * regimes[i].lifeUncertainty(), 2);
    }
    return variance;
  }

  private double levelAfter(double furtherHours) {
    double sum = 0;
    for (int i = 0; i < consumed.length; i++) {
      double damage = consumed[i] + rates[i] * furtherHours;
      sum += model.exponent() == 1 ? damage : Math.pow(damage, model.exponent());
    }
    return model.exponent() == 1 ? sum : Math.pow(sum, 1 / model.exponent());
  }

  /** The further hours that bring the level to this value, by bisection of their logarithm. */
  private double hoursTo(double level) {
    soughtLevel = level;
    return Math.exp(Bisection.edge(underSoughtLevel, Math.log(1e-12), Math.log(1e18), 5e-6));
  }

  private boolean isUnderSoughtLevel(double logHours) {
    return levelAfter(Math.exp(logHours)) < soughtLevel;
  }

  @Override
  public void reset() {
    Arrays.fill(hours, 0);
    duty.reset();
  }

  @Override
  public void visitState(StateVisitor visitor) {

    visitor.visitAll(hours);
    duty.visitState(visitor);
  }
}
