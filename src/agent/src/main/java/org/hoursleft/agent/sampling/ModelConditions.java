package org.hoursleft.agent.sampling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.sensor.Channel;
import org.hoursleft.agent.state.Sections;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.StateVisitor;
import org.hoursleft.prognosis.wear.Compensation;
import org.hoursleft.prognosis.wear.FirstLimitModel;
import org.hoursleft.prognosis.wear.Link;
import org.hoursleft.prognosis.wear.WearModel;
import org.jspecify.annotations.Nullable;

/**
 * Lets a window average samples whose model has regimes. Mean conditions may lie between two
 * regimes or off a curve, so each sample is cleaned by the model before it is averaged.
 *
 * <p>The mean is then given as the sensor would read it at the window's last usable conditions. An
 * observation thus stays an ordinary reading: any later model can rebuild from it, and a fleet's
 * observations still show the regimes to a retraining.
 *
 * <p>Straight lines in one regime need none of this, and take the window's means. Such a model may
 * have been trained on means, whose range single samples would often leave.
 */
final class ModelConditions {
  /** Fewer samples that the model refuses may be a cold start. */
  private static final double REFUSALS_TO_REPORT = 100;

  /** One column that the model cleans, with the places of its conditions in a reading. */
  private static final class Sensor {
    final Compensation compensation;
    final int index;
    final int[] conditionColumns;
    final double[] conditions;

    /** Sums over the window, for a sparse signal, which is a mean over the same mix of work. */
    double samples;

    double shifts;
    double gains;

    Sensor(Compensation compensation, int index, List<String> columns) {
      this.compensation = compensation;
      this.index = index;
      conditionColumns =
          compensation.conditions().stream().mapToInt(one -> columns.indexOf(one.name())).toArray();
      conditions = new double[conditionColumns.length];
    }

    double clean(double value, double[] reading) {
      return compensation.clean(index, value, conditionsIn(reading), 0);
    }

    double expected(double clean, double[] reading) {
      return compensation.expected(index, clean, conditionsIn(reading), 0);
    }

    void count(double[] reading, boolean first) {
      double shift = expected(0, reading);
      if (!Double.isNaN(shift)) {
        samples = (first ? 0 : samples) + 1;
        shifts = (first ? 0 : shifts) + shift;
        gains = (first ? 0 : gains) + expected(1, reading) - shift;
      }
    }

    private double[] conditionsIn(double[] reading) {
      for (int k = 0; k < conditions.length; k++) {
        conditions[k] = reading[conditionColumns[k]];
      }
      return conditions;
    }
  }

  private final String section;
  private final Inputs inputs;
  private final boolean takesMeans;

  /** By the column of a reading. */
  private final @Nullable Sensor[] sensors;

  private final int[] conditionColumns;

  /** Conditions, laid out as in a reading. */
  private final double[] present;

  private final double[] kept;
  private final double[] references;
  private final double[] cleaned;
  private final double[] filtered;
  private double keptSensors;
  private double refusals;

  private ModelConditions(PartConfig config, Inputs inputs, List<WearModel> parameters) {
    section = Sections.name("conditions", config.name(), config.modelId());
    this.inputs = inputs;
    takesMeans =
        parameters.stream()
            .map(WearModel::compensation)
            .allMatch(one -> one.regimes().size() <= 1 && one.curve().isEmpty());
    List<Column> columns = config.columns();
    List<String> names = columns.stream().map(Column::name).collect(Collectors.toList());
    sensors = new Sensor[names.size()];
    present = new double[names.size()];
    cleaned = new double[inputs.sampled.length];
    filtered = new double[inputs.sampled.length];
    references = new double[names.size()];
    conditionColumns =
        IntStream.range(0, names.size())
            .filter(i -> columns.get(i).role() == Column.Role.CONDITION)
            .toArray();
    for (WearModel parameter : parameters) {
      Link link = parameter.link();
      List<String> read =
          link == null ? Collections.singletonList(parameter.limit().name()) : link.columns();
      for (int j = 0; j < read.size(); j++) {
        sensors[names.indexOf(read.get(j))] = new Sensor(parameter.compensation(), j, names);
      }
      for (Compensation.Condition condition : parameter.compensation().conditions()) {
        references[names.indexOf(condition.name())] = condition.reference();
      }
    }
    kept = references.clone();
  }

  /** Null for a model without regimes, which takes a window's means as they are. */
  static @Nullable ModelConditions of(PartConfig config, Inputs inputs) {
    Model model = config.model().model();
    List<WearModel> parameters = new ArrayList<>();
    if (model instanceof FirstLimitModel) {
      parameters.addAll(((FirstLimitModel) model).parameters());
    } else if (model instanceof WearModel) {
      parameters.add((WearModel) model);
    }
    boolean hasRegimes =
        parameters.stream().anyMatch(one -> !one.compensation().regimes().isEmpty());
    return hasRegimes ? new ModelConditions(config, inputs, parameters) : null;
  }

  /** Prepares a sample for the window. Returns false if the model can use nothing of it. */
  boolean prepare(double[] sample) {
    return takesMeans || clean(sample);
  }

  private boolean clean(double[] sample) {
    look();
    boolean any = false;
    for (int i = 0; i < inputs.sampledColumns.length; i++) {
      int column = inputs.sampledColumns[i];
      // The conditions no longer explain anything, so they must not excuse a spike.
      sample[i] = i < inputs.wearCount ? clean(column, sample[i]) : references[column];
      any |= i < inputs.wearCount && !Double.isNaN(sample[i]);
    }
    refusals = any || inputs.wearCount == 0 ? 0 : refusals + 1;
    return any;
  }

  /** Passes one reading through the watch for steps, to which a change of regime must be none. */
  void filter(SensorWatch watch, double[] sample, double hours) {
    System.arraycopy(sample, 0, cleaned, 0, sample.length);
    clean(cleaned);
    System.arraycopy(cleaned, 0, filtered, 0, sample.length);
    watch.filter(filtered, hours);
    for (int i = 0; i < inputs.wearCount; i++) {
      if (Double.compare(filtered[i], cleaned[i]) != 0) {
        sample[i] = expected(inputs.sampledColumns[i], filtered[i], present);
      }
    }
  }

  /** Turns a window's reading, whose sampled values are clean, into one at the kept conditions. */
  void restate(double[] reading) {
    if (takesMeans) {
      System.arraycopy(reading, 0, present, 0, present.length);
      refusals = usableSensors() == 0 ? REFUSALS_TO_REPORT : 0;
      return;
    }
    for (int column : inputs.sparseColumns) {
      Sensor sensor = sensors[column];
      if (sensor != null && sensor.gains > 0) {
        reading[column] = (reading[column] * sensor.samples - sensor.shifts) / sensor.gains;
      }
    }
    for (int column = 0; column < sensors.length; column++) {
      reading[column] = expected(column, reading[column], kept);
    }
    for (int column : conditionColumns) {
      reading[column] = kept[column];
    }
  }

  /** For a new window. Until it has a sample, what was known of the conditions stands. */
  void clear() {
    keptSensors = 0;
  }

  /** Adds the cause, if the model has long refused every sample. */
  void explain(Map<String, String> causes) {
    if (refusals < REFUSALS_TO_REPORT) {
      return;
    }
    for (int column : conditionColumns) {
      Channel signal = inputs.signalOf(column);
      if (Double.isNaN(present[column])) {
        causes.put(signal.name(), "its model needs '" + signal.name() + "', which has no reading");
        return;
      }
    }
    causes.putIfAbsent("", "the machine works in conditions that its model was not trained on");
  }

  private double clean(int column, double value) {
    Sensor sensor = sensors[column];
    return sensor == null ? value : sensor.clean(value, present);
  }

  private double expected(int column, double clean, double[] conditions) {
    Sensor sensor = sensors[column];
    return sensor == null ? clean : sensor.expected(clean, conditions);
  }

  /** Reads the conditions, and keeps them unless earlier ones suited more sensors. */
  private void look() {
    for (int column : conditionColumns) {
      present[column] = inputs.signalOf(column).current();
    }
    int usable = usableSensors();
    for (int column : inputs.sparseColumns) {
      Sensor sensor = sensors[column];
      if (sensor != null) {
        sensor.count(present, keptSensors == 0);
      }
    }
    if (usable > 0 && usable >= keptSensors) {
      keptSensors = usable;
      System.arraycopy(present, 0, kept, 0, kept.length);
    }
  }

  private int usableSensors() {
    int usable = 0;
    for (Sensor sensor : sensors) {
      usable += sensor == null || Double.isNaN(sensor.clean(0, present)) ? 0 : 1;
    }
    return usable;
  }

  /** Named by the model, since samples that another model has cleaned are not on its scale. */
  String section() {
    return section;
  }

  void visitState(StateVisitor visitor) {
    visitor.visitAll(kept);
    visitor.visitAll(present);
    for (Sensor sensor : sensors) {
      if (sensor != null) {
        sensor.samples = visitor.visit(sensor.samples);
        sensor.shifts = visitor.visit(sensor.shifts);
        sensor.gains = visitor.visit(sensor.gains);
      }
    }
    keptSensors = visitor.visit(keptSensors);
    refusals = visitor.visit(refusals);
  }
}
