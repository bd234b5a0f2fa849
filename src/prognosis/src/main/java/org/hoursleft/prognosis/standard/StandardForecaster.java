package org.hoursleft.prognosis.standard;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.numerics.Normal;
import org.hoursleft.prognosis.standard.Worksheet.Outcome;

/** Follows one unit by the standard. The readings that it keeps are its whole state. */
public final class StandardForecaster implements Forecaster {
  private static final double[] SCORES = new double[Remaining.KNOTS];

  static {
    for (int knot = 0; knot < SCORES.length; knot++) {
      SCORES[knot] = Normal.quantile(Remaining.probabilityAt(knot));
    }
  }

  private final StandardModel model;
  private final Readings[] readings;
  private final Inspection inspection = new Inspection();
  private final boolean takesInspections;
  private final Method method;
  private final Worksheet sheet;
  private final double[] newest;
  private double lastAge = Double.NaN;
  private boolean solved;

  StandardForecaster(StandardModel model, int capacity) {
    this.model = model;
    readings = new Readings[model.parameters().size()];
    for (int j = 0; j < readings.length; j++) {
      readings[j] = new Readings(capacity, model.parameters().get(j).initial());
    }
    takesInspections = model.columns().size() > readings.length;
    method = model.printed() ? Printed.of(model, readings) : new Corrected(model, readings);
    sheet = new Worksheet(readings.length);
    newest = new double[readings.length];
  }

  @Override
  public boolean update(double age, double[] reading) {
    if (!(age >= 0) || Double.isInfinite(age) || age < lastAge) {
      return false;
    }
    boolean learned = takesInspections && Double.isFinite(reading[readings.length]);
    if (learned) {
      inspection.set(age, reading[readings.length]);
    }
    for (int j = 0; j < readings.length; j++) {
      if (Double.isFinite(reading[j])) {
        readings[j].add(age, reading[j]);
        learned = true;
      }
    }
    if (learned) {
      lastAge = age;
      solved = false;
    }
    return learned;
  }

  /** The figures at the newest reading. The next update makes them stale. */
  public Worksheet worksheet() {
    if (!solved) {
      sheet.clear(lastAge);
      sheet.outcome = Double.isNaN(lastAge) ? Outcome.NO_DATA : solve();
      if (sheet.outcome != Outcome.ESTIMATED) {
        double life = sheet.outcome == Outcome.WORN ? 0 : Double.NaN;
        sheet.setLife(life, Double.NaN, Double.NaN, Double.NaN);
      }
      solved = true;
    }
    return sheet;
  }

  private Outcome solve() {
    Limit limit = model.limit();
    boolean complete = true;
    for (int j = 0; j < readings.length; j++) {
      complete &= readings[j].size() > 0;
      newest[j] = readings[j].size() > 0 ? readings[j].last() : Double.NaN;
      sheet.estimates[j].level = newest[j];
    }
    sheet.level = limit.initial() + model.link().value(newest);
    Outcome outcome = complete ? method.solve(sheet, inspection) : Outcome.TOO_FEW_READINGS;
    boolean inspected = inspection.exists() && !model.printed();
    boolean seenWorn = inspected && limit.gap(inspection.value - limit.initial()) <= 0;
    boolean worn = limit.gap(sheet.level - limit.initial()) <= 0;
    if ((seenWorn && !worn)
        || (inspected && outcome == Outcome.TOO_FEW_READINGS && inspection.age == lastAge)) {
      sheet.level = inspection.value;
    }
    return limit.gap(sheet.level - limit.initial()) <= 0 ? Outcome.WORN : outcome;
  }

  /** How many readings of each parameter come before the first forecast, at the least. */
  public int readingsNeeded() {
    return method.readingsNeeded();
  }

  /** The residual life that is outlasted with this probability, between 0 and 1; else NaN. */
  public double gammaLife(double probability) {
    return worksheet().outcome == Outcome.ESTIMATED
        ? method.residualLife(-Normal.quantile(probability), 0)
        : sheet.residualLife;
  }

  /** The value that the direct parameter stays under, with this probability, at a later age. */
  public double levelAt(double age, double probability) {
    return worksheet().outcome == Outcome.ESTIMATED
        ? model.limit().initial() + method.levelAt(age, Normal.quantile(probability))
        : Double.NaN;
  }

  @Override
  public void forecast(Forecast into) {
    forecastAt(lastAge, into);
  }

  @Override
  public void forecastAt(double age, Forecast into) {
    Outcome outcome = worksheet().outcome;
    double elapsed = age > lastAge ? age - lastAge : 0;
    boolean carried = outcome == Outcome.ESTIMATED && elapsed > 0;
    double level = carried ? model.limit().initial() + method.levelAt(age, 0) : sheet.level;
    into.begin(basisOf(outcome), age < lastAge ? lastAge : age, level, model.limit().value());
    if (outcome == Outcome.ESTIMATED) {
      fill(into.remaining(), elapsed);
      into.setVariances(sheet.d1, sheet.d2, sheet.d3);
    }
    for (int j = 0; j < readings.length && outcome != Outcome.NO_DATA; j++) {
      Estimates found = sheet.estimates[j];
      into.addTrend()
          .set(
              model.parameters().get(j).name(),
              found.level,
              found.rate,
              found.variance,
              found.exponent);
    }
  }

  /**
   * Solves at every fifth percent, and at each in the tails; between, life is straight in score.
   */
  private void fill(Remaining remaining, double elapsed) {
    double life = method.residualLife(SCORES[0], 0);
    remaining.set(0, life - elapsed);
    int knot = 0;
    while (knot < Remaining.KNOTS - 1 && !Double.isNaN(life)) {
      int next = knot < 5 || knot >= 95 || life == 0 ? knot + 1 : knot + 5 - knot % 5;
      double later = Math.max(life, method.residualLife(SCORES[next], life));
      for (int between = knot + 1; between <= next; between++) {
        double share = (SCORES[between] - SCORES[knot]) / (SCORES[next] - SCORES[knot]);
        remaining.set(between, life + share * (later - life) - elapsed);
      }
      knot = next;
      life = later;
    }
  }

  private static Basis basisOf(Outcome outcome) {
    if (outcome == Outcome.ESTIMATED) {
      return Basis.ESTIMATED;
    }
    if (outcome == Outcome.WORN) {
      return Basis.WORN;
    }
    return outcome == Outcome.NO_DATA ? Basis.NO_DATA : Basis.LEARNING;
  }

  @Override
  public void reset() {
    for (Readings each : readings) {
      each.clear();
    }
    inspection.set(Double.NaN, Double.NaN);
    lastAge = Double.NaN;
    solved = false;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    lastAge = visitor.visit(lastAge);
    inspection.visitState(visitor);
    for (Readings each : readings) {
      each.visitState(visitor);
    }
    solved = false;
  }
}
