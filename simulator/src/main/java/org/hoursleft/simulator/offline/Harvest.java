package org.hoursleft.simulator.offline;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.analysis.history.History;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.prognosis.Column;
import org.hoursleft.simulator.machine.Dice;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.machine.PartLife;
import org.hoursleft.simulator.scenario.Part;

/** Collects what the agent observed of one machine's parts, and adds the workshop's inspections. */
final class Harvest {
  private static final int DIGITS = 6;

  /**
   * A part with a limit stays in until it is this worn, so that its readings pass that limit in
   * spite of noise, wander and an error in its baseline.
   */
  private static final double OVERRUN_WEAR = 1.12;

  /** Wear that is too slow to get there is followed for this share of the life. */
  private static final double LONGEST_OVERRUN = 1.15;

  private record Row(double age, Map<String, Double> values) {}

  private final Machine machine;
  private final Map<String, List<Row>> rowsByPart = new LinkedHashMap<>();
  private final Map<String, Boolean> pastFailure = new LinkedHashMap<>();

  /** The map says, by a part's name, whether to go past the failure whatever the model is. */
  Harvest(Machine machine, AgentConfig config, Map<String, Boolean> chosen) {
    this.machine = machine;
    config
        .parts()
        .forEach(
            part ->
                pastFailure.put(part.name(), part.columns().stream().anyMatch(Harvest::hasLimit)));
    machine.scenario().parts().stream()
        .filter(part -> part.inspectEveryHours() > 0)
        .forEach(part -> pastFailure.put(part.name(), true));
    pastFailure.putAll(chosen);
  }

  double hoursNeeded() {
    return machine.lives().stream().mapToDouble(this::endHours).max().orElse(0);
  }

  void take(Node record) {
    Node observation = record.find("observation");
    if (observation != null) {
      Map<String, Double> values = new LinkedHashMap<>();
      observation.entries().keySet().forEach(c -> values.put(c, observation.number(c, Double.NaN)));
      rowsByPart
          .computeIfAbsent(record.get("part").text(), unused -> new ArrayList<>())
          .add(new Row(record.get("age").number(), values));
    }
  }

  List<PartHistory> histories() {
    return machine.lives().stream().map(this::history).toList();
  }

  private static boolean hasLimit(Column column) {
    return column.role() == Column.Role.DIRECT || column.role() == Column.Role.INSPECTED;
  }

  private double endHours(PartLife life) {
    double hours = life.failsAtHours();
    if (pastFailure.getOrDefault(life.part().name(), false)) {
      Part part = life.part();
      while (hours < LONGEST_OVERRUN * life.failsAtHours()
          && (life.levelAt(hours) - part.whenNew()) / (part.limit() - part.whenNew())
              < OVERRUN_WEAR) {
        hours++;
      }
    }
    return hours;
  }

  /** Ends with the first observation at or after the failure, or after the overrun. */
  private PartHistory history(PartLife life) {
    List<Row> rows = new ArrayList<>();
    double endHours = endHours(life);
    for (Row row : rowsByPart.getOrDefault(life.part().name(), List.of())) {
      rows.add(row);
      if (row.age >= endHours) {
        break;
      }
    }
    if (life.part().inspectEveryHours() > 0) {
      inspect(life, rows);
    }
    List<String> columns =
        rows.stream().flatMap(r -> r.values.keySet().stream()).distinct().toList();
    double[][] values = new double[columns.size()][];
    for (int i = 0; i < values.length; i++) {
      String column = columns.get(i);
      values[i] =
          rows.stream()
              .mapToDouble(row -> Digits.round(row.values.getOrDefault(column, Double.NaN), DIGITS))
              .toArray();
    }
    double[] ages = rows.stream().mapToDouble(row -> Digits.round(row.age, DIGITS)).toArray();
    String unit = machine.scenario().machine() + "-" + machine.scenario().seed();
    return new PartHistory(
        machine.scenario().machine(),
        life.part().name(),
        Digits.round(life.lifeHours(), DIGITS),
        new History(unit, columns, ages, values));
  }

  /** The part is measured when new, at the stated spacing, and when it is taken out. */
  private void inspect(PartLife life, List<Row> rows) {
    Part part = life.part();
    Dice dice = new Dice(machine.scenario().seed(), "inspections of " + part.name());
    double dueAge = 0;
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      if (row.age >= dueAge || i == rows.size() - 1) {
        row.values.put(Column.VALUE, life.levelAt(row.age) + dice.error(part.inspectionError()));
        dueAge += part.inspectEveryHours();
      }
    }
  }
}
