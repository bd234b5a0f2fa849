package org.hoursleft.analysis.training;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hoursleft.analysis.history.History;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.prognosis.wear.Compensation;
import org.hoursleft.prognosis.wear.CurveTerm;
import org.hoursleft.prognosis.wear.OperatingRegime;
import org.jspecify.annotations.Nullable;

/**
 * Learns how conditions move each sensor. Of no correction and each {@link ConditionForm}, it takes
 * the simplest that no other beats on held-out units.
 */
final class CompensationFit {
  /** Bounds on the work: a longer history is thinned, and the form is chosen on some units. */
  private static final int MOST_ROWS_OF_UNIT = 600;

  private static final int MOST_TRIAL_ROWS = 10_000;
  private static final int LEAST_TRIAL_ROWS = 3000;
  private static final int LEAST_TRIAL_SENSORS = 3;
  private static final int FIT_ROWS_PER_TRIAL_ROW = 3;

  /** Rows times sensors times the square of a form's size: about a second for one trial. */
  private static final double TRIAL_WORK = 5e7;

  /** The forms grow with the square of the conditions, and a model holds no more. */
  private static final int MOST_CONDITIONS = 8;

  private CompensationFit() {}

  static Compensation fit(
      List<History> histories, List<String> sensors, List<String> asked, Consumer<String> notes) {
    List<String> names = changing(histories, asked, notes);
    if (names.isEmpty()) {
      return Compensation.NONE;
    }
    if (names.size() > MOST_CONDITIONS) {
      throw new BadInput("there may be at most " + MOST_CONDITIONS + " conditions");
    }
    List<History> thinned =
        histories.stream().map(h -> Rows.thinned(h, MOST_ROWS_OF_UNIT)).toList();
    ConditionForm chosen = choose(thinned, sensors, names);
    // A condition that is seldom recorded costs so many rows that it hides the use of the others.
    List<String> rest = new ArrayList<>(names);
    rest.sort(Comparator.comparingLong(name -> wholeRows(thinned, List.of(name))));
    while (chosen == null && rest.size() > 1) {
      long before = wholeRows(thinned, rest);
      rest.remove(0);
      if (wholeRows(thinned, rest) > before) {
        chosen = choose(thinned, sensors, names.stream().filter(rest::contains).toList());
      }
    }
    if (chosen == null) {
      notes.accept(
          "no correction for "
              + String.join(", ", names)
              + " made the readings of held-out units steadier, so none is made");
      return Compensation.NONE;
    }
    for (String name : names) {
      if (!chosen.names.contains(name)) {
        notes.accept("the condition '" + name + "' adds nothing to the others, so it is left out");
      }
    }
    List<History> units = unitsWithin(thinned, FIT_ROWS_PER_TRIAL_ROW * trialRows(chosen, sensors));
    Compensation compensation = new FittedForm(chosen, units, sensors).compensation();
    notes.accept(
        "conditions are taken out by "
            + chosen.description()
            + ", which did best on held-out units. Readings are referred to "
            + compensation.conditions().stream()
                .map(one -> one.name() + " " + Digits.text(one.reference()))
                .collect(Collectors.joining(", "))
            + "; those at conditions unlike any in these histories will not be used");
    return compensation;
  }

  private static List<String> changing(
      List<History> histories, List<String> asked, Consumer<String> notes) {
    List<String> names = new ArrayList<>();
    for (String name : asked) {
      if (histories.stream()
          .anyMatch(
              history ->
                  Arrays.stream(Sample.finite(history.column(name))).distinct().count() > 1)) {
        names.add(name);
      } else {
        notes.accept(
            "the condition '"
                + name
                + "' never changes within a unit, so its effect cannot be told from wear; it is left out");
      }
    }
    return names;
  }

  /** Null if no correction is best. Regimes are found in all units, and tried on some. */
  private static @Nullable ConditionForm choose(
      List<History> all, List<String> allSensors, List<String> names) {
    List<ConditionForm> forms =
        ConditionForm.candidates(all, names).stream()
            .sorted(Comparator.comparingInt(ConditionForm::size))
            .toList();
    if (forms.isEmpty()) {
      return null;
    }
    ConditionForm largest = forms.get(forms.size() - 1);
    int rows = trialRows(largest, allSensors);
    List<History> some = unitsWithin(all, rows);
    int affordable = (int) Math.ceil(TRIAL_WORK / rows / largest.size() / largest.size());
    List<String> sensors = Rows.evenSample(allSensors, Math.max(LEAST_TRIAL_SENSORS, affordable));
    List<FittedForm> useful =
        forms.stream()
            .map(form -> new FittedForm(form, some, sensors))
            .filter(FittedForm::beatsNoCorrection)
            .toList();
    FittedForm chosen = null;
    for (FittedForm next : useful) {
      chosen =
          chosen == null || next.error.beats(chosen.error, FittedForm.LEAST_GAIN) ? next : chosen;
    }
    if (chosen == null) {
      return null;
    }
    for (String name : names) {
      ConditionForm form = chosen.form;
      ConditionForm less =
          form.partsRegimes(form.names.indexOf(name)) ? null : form.without(name, all);
      FittedForm fitted = less == null ? chosen : new FittedForm(less, some, sensors);
      if (fitted.beatsNoCorrection()
          && !chosen.error.beats(fitted.error, SensorEffect.LEAST_GAIN)) {
        chosen = fitted;
      }
    }
    return chosen.form;
  }

  private static long wholeRows(List<History> histories, List<String> names) {
    return Rows.whole(histories, names).size();
  }

  private static int trialRows(ConditionForm form, List<String> sensors) {
    double affordable = TRIAL_WORK / sensors.size() / form.size() / form.size();
    return (int) Math.max(LEAST_TRIAL_ROWS, Math.min(MOST_TRIAL_ROWS, affordable));
  }

  private static List<History> unitsWithin(List<History> units, int mostRows) {
    double rows = units.stream().mapToDouble(History::size).sum();
    int count = (int) Math.min(units.size(), Math.ceil(units.size() * (mostRows / rows)));
    return Rows.evenSample(units, count);
  }

  /** The history with each sensor as it would read at the reference conditions. */
  static History apply(Compensation compensation, History history, List<String> sensors) {
    double[][] conditions =
        Rows.of(
            history, compensation.conditions().stream().map(Compensation.Condition::name).toList());
    History clean = history;
    for (String name : sensors) {
      int sensor = sensors.indexOf(name);
      clean =
          Rows.mapped(
              clean, name, (row, value) -> compensation.clean(sensor, value, conditions[row], 0));
    }
    return clean;
  }

  /** The compensation of some of the sensors for which it was fitted. */
  static Compensation only(Compensation of, List<String> sensors, List<String> kept) {
    UnaryOperator<double[]> pick =
        numbers -> kept.stream().mapToDouble(name -> numbers[sensors.indexOf(name)]).toArray();
    return new Compensation(
        of.conditions().stream()
            .map(
                c ->
                    new Compensation.Condition(
                        c.name(), c.reference(), pick.apply(c.shifts()), pick.apply(c.factors())))
            .toList(),
        of.regimes().stream()
            .map(
                r ->
                    new OperatingRegime(
                        r.lows(), r.highs(), pick.apply(r.shifts()), pick.apply(r.factors())))
            .toList(),
        of.curve().stream()
            .map(
                t ->
                    new CurveTerm(
                        t.conditions(),
                        t.knots(),
                        t.side(),
                        pick.apply(t.shifts()),
                        pick.apply(t.factors())))
            .toList());
  }
}
