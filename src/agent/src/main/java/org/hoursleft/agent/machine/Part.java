package org.hoursleft.agent.machine;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.sensor.Health;
import org.hoursleft.prognosis.AgeCount;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.PartState;
import org.hoursleft.prognosis.SavedState;
import org.hoursleft.prognosis.StateVisitor;

/**
 * One part's forecaster and what has happened to the part. Live observations and stored ones take
 * the same path through here, so a rebuild gives the same numbers. Guarded by the machine's lock.
 */
final class Part {
  final PartConfig config;
  final Forecaster forecaster;
  final Forecast forecast = new Forecast();
  final KeptObservations kept;

  /** Only the sensors that are not well. */
  final Map<String, Health> sensors = new TreeMap<>();

  /** The forecaster as it was before the observations that may yet be retracted. */
  final SavedState beforeProvisional;

  /** The newest observation. */
  final double[] reading;

  /** The hours of the newest forecast and observation; NaN if there is none. */
  double forecastHours = Double.NaN;

  double observedHours = Double.NaN;
  long forecastPosition;
  long replacePosition;
  double provisionalFrom = Double.NaN;

  private final double[] scratch;
  private final boolean[] isRegime;
  private final boolean compensates;
  private double replacedAtHours = Double.NEGATIVE_INFINITY;
  private double observedBeforeProvisional = Double.NaN;
  private boolean blind;

  Part(PartConfig config) {
    this.config = config;
    forecaster = config.model().model().newForecaster();
    forecaster.setAgeCount(config.ageCount());
    beforeProvisional = new SavedState(forecaster);
    compensates = !config.compensate().isEmpty();
    int columns = config.columns().size();
    kept = new KeptObservations(columns);
    reading = new double[columns];
    scratch = new double[columns];
    isRegime = new boolean[columns];
    for (int i = 0; i < columns; i++) {
      isRegime[i] = config.columns().get(i).role() == Column.Role.REGIME_HOURS;
    }
    Arrays.fill(reading, Double.NaN);
  }

  /** The later of the config's {@code installed_at} and the last recorded replacement. */
  double installedAtHours() {
    return Math.max(config.installedAtHours(), replacedAtHours);
  }

  /** A recorded replacement makes the age known, whatever the config says. */
  AgeCount ageCount() {
    return replacedAtHours >= 0 ? AgeCount.FROM_NEW : config.ageCount();
  }

  /** NaN if it is unknown. */
  double knownInstalledAtHours() {
    return ageCount() == AgeCount.FROM_NEW ? installedAtHours() : Double.NaN;
  }

  /** Hours never go back for a part: a window may close just after a measurement within it. */
  double notBeforeLast(double hours) {
    return hours < observedHours ? observedHours : hours;
  }

  /**
   * Takes the first numbers of the array. Those from before the part was fitted are passed over.
   */
  void observe(double hours, double[] numbers, double from) {
    if (hours < installedAtHours()) {
      return;
    }
    noteProvisional(from);
    System.arraycopy(numbers, 0, reading, 0, reading.length);
    System.arraycopy(numbers, 0, scratch, 0, scratch.length);
    update(hours, false);
  }

  void measure(double hours, int column, double value) {
    if (hours >= installedAtHours()) {
      provisionalFrom = Double.NaN;
      Arrays.fill(scratch, Double.NaN);
      scratch[column] = value;
      update(hours, true);
    }
  }

  /** Notes that the forecast is now one from these hours. */
  void workUntil(double hours, double from) {
    if (hours >= installedAtHours()) {
      noteProvisional(from);
      forecastHours = notBeforeLast(hours);
    }
  }

  /** Returns whether anything was undone. */
  boolean retract(double from, double confirmedHours) {
    if (provisionalFrom != from) {
      return false;
    }
    beforeProvisional.restore(forecaster);
    kept.dropFrom(from);
    observedHours = observedBeforeProvisional;
    forecastHours =
        confirmedHours >= installedAtHours() ? notBeforeLast(confirmedHours) : observedHours;
    provisionalFrom = Double.NaN;
    return true;
  }

  void replace(double hours, long position) {
    replacedAtHours = hours;
    replacePosition = position;
    forecaster.setAgeCount(ageCount());
    forget();
    forecastHours = installedAtHours();
  }

  void setHealth(String signal, Health health) {
    if (health == Health.OK) {
      sensors.remove(signal);
    } else {
      sensors.put(signal, health);
    }
    blind = sensors.values().stream().anyMatch(Health::isBlind);
  }

  /** Brings {@link #forecast} up to date. */
  void refresh() {
    double age = forecastHours - installedAtHours();
    if (Double.isNaN(age)) {
      forecast.begin(Forecast.Basis.NO_DATA, Double.NaN, Double.NaN, Double.NaN);
      return;
    }
    forecaster.forecastAt(age, forecast);
    if (age > 0 && !blind && compensates && Double.isNaN(observedHours)) {
      // There are readings, but they still only teach the compensation.
      forecast.verdict().withholdOk(PartState.LEARNING);
    }
  }

  PartState state() {
    return forecast.state(config.horizons());
  }

  private void forget() {
    forecaster.reset();
    kept.clear();
    Arrays.fill(reading, Double.NaN);
    observedHours = Double.NaN;
    provisionalFrom = Double.NaN;
  }

  private void noteProvisional(double from) {
    if (!Double.isNaN(from) && from != provisionalFrom) {
      beforeProvisional.save(forecaster);
      observedBeforeProvisional = observedHours;
    }
    provisionalFrom = from;
  }

  private void update(double hours, boolean measured) {
    observedHours = notBeforeLast(hours);
    forecastHours = observedHours;
    kept.add(observedHours, measured, scratch);
    double age = observedHours - installedAtHours();
    fitRegimesInto(age);
    if (measured) {
      forecaster.inspect(age, scratch);
    } else {
      forecaster.update(age, scratch);
    }
  }

  /** After {@code installed_at} is raised, the counters hold hours of the part before this one. */
  private void fitRegimesInto(double age) {
    double sum = 0;
    for (int i = 0; i < scratch.length; i++) {
      sum += isRegime[i] && scratch[i] > 0 ? scratch[i] : 0;
    }
    for (int i = 0; sum > age + 1 && i < scratch.length; i++) {
      scratch[i] *= isRegime[i] ? age / sum : 1;
    }
  }

  /** What holds whatever the model is. */
  void visitService(StateVisitor visitor) {
    replacedAtHours = visitor.visit(replacedAtHours);
    replacePosition = (long) visitor.visit((double) replacePosition);
    forecastPosition = (long) visitor.visit((double) forecastPosition);
    forecaster.setAgeCount(ageCount());
  }

  /** What holds only for this model. */
  void visitLearned(StateVisitor visitor) {
    forecaster.visitState(visitor);
    visitor.visitAll(reading);
    forecastHours = visitor.visit(forecastHours);
    observedHours = visitor.visit(observedHours);
    provisionalFrom = visitor.visit(provisionalFrom);
    observedBeforeProvisional = visitor.visit(observedBeforeProvisional);
  }
}
