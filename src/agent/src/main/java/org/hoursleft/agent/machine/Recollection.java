package org.hoursleft.agent.machine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.sensor.Health;
import org.hoursleft.agent.state.Sections;
import org.hoursleft.formats.input.Node;
import org.hoursleft.prognosis.Column;

/**
 * Brings one part up to date from stored records: from its snapshot on or, if that no longer fits,
 * from the beginning.
 */
final class Recollection {
  final Part part;

  /** The first record that the part has yet to see. */
  final long fromPosition;

  /** Set by a backdated replacement, which gives observations already seen to the new part. */
  boolean mustStartOver;

  private final long snapshotPosition;
  private final List<String[]> keptColumns;
  private final double[] keptRows;
  private boolean keptRowsPending;

  Recollection(Part part, Sections snapshot, long snapshotPosition, boolean trustsLearned) {
    this.part = part;
    this.snapshotPosition = snapshotPosition;
    PartSnapshot.restoreService(part, snapshot);
    keptRowsPending = !(trustsLearned && PartSnapshot.restoreLearned(part, snapshot));
    fromPosition = keptRowsPending ? 1 : snapshotPosition + 1;
    keptColumns = PartSnapshot.keptColumns(part, snapshot);
    keptRows = PartSnapshot.keptRows(part, snapshot);
  }

  /** Takes a record that names this part. */
  void recall(String type, long position, double hours, Node record) {
    if (position < fromPosition) {
      return;
    }
    if (type.equals("forecast")) {
      recallForecast(position, hours, record);
    } else if (type.equals("service")) {
      recallService(position, hours, record);
    } else if (type.equals("sensor") && position > snapshotPosition) {
      for (Health health : Health.values()) {
        if (health.label().equals(record.text("health", ""))) {
          part.setHealth(record.get("signal").text(), health);
        }
      }
    }
  }

  /** Gives the thinned observations from before these hours, of which no record is left. */
  void recallKeptBefore(double hours) {
    int width = KeptObservations.HEADER + keptColumns.size();
    for (int at = 0; keptRowsPending && at + width <= keptRows.length - 2; at += width) {
      double[] values = Arrays.copyOfRange(keptRows, at + KeptObservations.HEADER, at + width);
      if (keptRows[at] < hours && keptRows[at + 1] == 0) {
        observe(keptRows[at], keptColumns, values, Double.NaN);
      }
      for (int i = 0; keptRows[at] < hours && keptRows[at + 1] == 1 && i < values.length; i++) {
        measure(keptRows[at], keptColumns.get(i)[0], values[i]);
      }
    }
    keptRowsPending = false;
  }

  private void recallForecast(long position, double hours, Node record) {
    part.forecastPosition = Math.max(part.forecastPosition, position);
    double provisionalFrom = record.number("provisional_from", Double.NaN);
    Node observation = record.find("observation");
    if (Double.isNaN(hours)) {
      return;
    }
    recallKeptBefore(hours);
    // The regime hours on record before a replacement are those of the part taken out.
    if (observation == null
        || (position < part.replacePosition && !part.config.regimes().isEmpty())) {
      part.workUntil(hours, provisionalFrom);
      return;
    }
    Node signals = record.find("signals");
    List<String[]> columns = new ArrayList<>();
    double[] values = new double[observation.entries().size()];
    for (Map.Entry<String, Node> entry : observation.entries().entrySet()) {
      String name = entry.getKey();
      values[columns.size()] = entry.getValue().number();
      columns.add(new String[] {name, signals == null ? name : signals.text(name, name)});
    }
    observe(hours, columns, values, provisionalFrom);
  }

  private void recallService(long position, double hours, Node record) {
    if (record.text("action", "").equals("measure")) {
      recallKeptBefore(hours);
      measure(hours, record.text("column", ""), record.number("value", Double.NaN));
    } else if (position > part.replacePosition) {
      recallKeptBefore(Double.POSITIVE_INFINITY);
      mustStartOver |= hours < part.observedHours || hours < part.installedAtHours();
      part.replace(hours, position);
    } else if (position == part.replacePosition && !(hours < part.observedHours)) {
      part.replace(hours, position);
    }
  }

  private void measure(double hours, String column, double value) {
    int index = part.config.indexOf(column);
    if (index >= 0 && !Double.isNaN(value)) {
      part.measure(hours, index, value);
    }
  }

  private void observe(double hours, List<String[]> stored, double[] values, double from) {
    double[] reading = new double[part.config.columns().size()];
    boolean any = part.config.signals().isEmpty();
    for (int i = 0; i < reading.length; i++) {
      int source = sourceOf(part.config.columns().get(i), stored);
      reading[i] = source < 0 ? Double.NaN : values[source];
      any |= !Double.isNaN(reading[i]);
    }
    if (any) {
      part.observe(hours, reading, from);
    } else {
      part.workUntil(hours, from);
    }
  }

  /**
   * A column takes the stored values of its signal, whatever the old model called them; failing
   * that those of its own name, unless they are of a signal that now feeds another column.
   */
  private int sourceOf(Column column, List<String[]> stored) {
    String signal = part.config.signalOf(column);
    if (signal == null && column.role() != Column.Role.REGIME_HOURS) {
      return -1;
    }
    int byName = -1;
    for (int i = 0; i < stored.size(); i++) {
      if (stored.get(i)[1].equals(signal)) {
        return i;
      }
      boolean usedElsewhere =
          signal != null && part.config.signals().containsValue(stored.get(i)[1]);
      byName = stored.get(i)[0].equals(column.name()) && !usedElsewhere ? i : byName;
    }
    return byName;
  }
}
