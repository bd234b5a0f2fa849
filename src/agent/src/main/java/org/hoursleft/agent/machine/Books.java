package org.hoursleft.agent.machine;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.agent.alarm.internal.AlarmSettings;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.journal.Entry;
import org.hoursleft.agent.journal.JournalReader;
import org.hoursleft.agent.sampling.Event;
import org.hoursleft.agent.sampling.Recorded;
import org.hoursleft.agent.sampling.Sampler;
import org.hoursleft.agent.sensor.Health;
import org.hoursleft.agent.state.Sections;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.PartState;
import org.jspecify.annotations.Nullable;

/** Applies events to the parts and writes a record of each. Guarded by the machine's lock. */
final class Books {
  final List<Part> parts = new ArrayList<>();
  final Recorded recorded = new Recorded();
  final Faults faults;
  final ActiveAlarms alarms;

  /** Rises whenever an alarm, or a part's state, model or sensors change. */
  long revision;

  private final List<ForecastRecord> forecastRecords = new ArrayList<>();
  private final RecordOutput output;
  private final @Nullable JournalReader journal;

  Books(List<AlarmSettings> alarmSettings, RecordOutput output, @Nullable JournalReader journal) {
    this.output = output;
    this.journal = journal;
    faults = new Faults(output);
    alarms = new ActiveAlarms(alarmSettings, output);
  }

  /** Writes nothing. Returns whether any part was rebuilt. */
  boolean open(List<PartConfig> configs, Sections snapshot, long position) {
    snapshot.restore("recorded", recorded);
    faults.restore(snapshot);
    alarms.restore(snapshot);
    Recall recall = new Recall(journal, snapshot, position, this::recall);
    for (Part part : recall.parts(configs)) {
      parts.add(part);
      forecastRecords.add(new ForecastRecord(part));
    }
    return recall.rebuiltAny();
  }

  void save(Sections into) {
    into.save("recorded", recorded);
    faults.save(into);
    alarms.save(into);
    parts.forEach(part -> PartSnapshot.save(part, into));
  }

  private void recall(String type, double hours, Node record) {
    String event = record.text("event", "");
    if (type.equals("forecast")) {
      recorded.note(hours, record.number("provisional_from", Double.NaN));
    } else if (type.equals("fault")) {
      faults.recall(record);
    } else if (type.equals("alarm")) {
      alarms.recall(record);
    } else if (type.equals("meter") && event.equals("retracted")) {
      recorded.noteRetraction();
    } else if (type.equals("meter")) {
      recorded.noteMeter(hours, record.number("to", Double.NaN));
    }
  }

  /** Up to the call of the output, a forecast allocates nothing. */
  void apply(Event event, Sampler sampler) {
    double[] numbers = event.numbers();
    switch (event.kind()) {
      case OBSERVED:
      case WORKED:
        follow(event);
        break;
      case SENSOR:
        String signal = sampler.signalName((int) numbers[0]);
        noteHealth(parts.get(event.part()), event.hours(), signal, Health.ofCode((int) numbers[1]));
        break;
      case FAULT:
        faults.see(event.hours(), numbers);
        break;
      case ALARM:
        revision += alarms.see(event, sampler) ? 1 : 0;
        break;
      case REBASED:
        recorded.noteMeter(event.hours(), numbers[1]);
        meter(event.hours(), numbers[2] == 1 ? "rolled_over" : "replaced", numbers[0], numbers[1]);
        break;
      case RETRACTED:
        retract(event.hours(), event.provisionalFrom(), numbers[0]);
        break;
    }
  }

  private void follow(Event event) {
    Part part = parts.get(event.part());
    if (event.hours() < part.installedAtHours()) {
      return;
    }
    boolean observed = event.kind() == Event.Kind.OBSERVED;
    if (observed) {
      part.observe(event.hours(), event.numbers(), event.provisionalFrom());
    } else {
      part.workUntil(event.hours(), event.provisionalFrom());
    }
    forecast(event.part(), observed);
  }

  /** Renews a part's forecast and records it. */
  void forecast(int index, boolean observed) {
    Part part = parts.get(index);
    PartState before = part.state();
    part.refresh();
    revision += part.state() == before ? 0 : 1;
    recorded.note(part.forecastHours, part.provisionalFrom);
    ForecastRecord fields = forecastRecords.get(index);
    fields.observed = observed;
    part.forecastPosition =
        output.append("forecast", part.forecastHours, part.config.name(), fields);
  }

  void noteHealth(Part part, double hours, String signal, Health health) {
    if (part.sensors.getOrDefault(signal, Health.OK) != health) {
      recordHealth(part, hours, signal, health);
    }
  }

  private void recordHealth(Part part, double hours, String signal, Health health) {
    part.setHealth(signal, health);
    revision++;
    output.append(
        "sensor",
        hours,
        null,
        json -> {
          json.writeStringField("part", part.config.name());
          json.writeStringField("signal", signal);
          json.writeStringField("health", health.label());
        });
  }

  private void retract(double hours, double from, double to) {
    recorded.noteRetraction();
    meter(hours, "retracted", from, to);
    for (int i = 0; i < parts.size(); i++) {
      if (parts.get(i).retract(from, hours)) {
        forecast(i, false);
      }
    }
  }

  private void meter(double hours, String event, double from, double to) {
    output.append(
        "meter",
        hours,
        null,
        json -> {
          json.writeStringField("event", event);
          JsonOutput.number(json, "from", from);
          JsonOutput.number(json, "to", to);
        });
  }

  /** The column is -1 for a replacement. */
  void service(int index, ServiceOrder order, double hours, int column, double nowHours) {
    Part part = parts.get(index);
    double age = hours - part.installedAtHours();
    long position =
        output.append(
            "service",
            hours,
            null,
            json -> {
              json.writeStringField("part", part.config.name());
              json.writeStringField("part_type", part.config.type());
              JsonOutput.number(
                  json, "age", age < 0 ? Double.NaN : hours - part.knownInstalledAtHours());
              order.writeAction(json, column < 0 ? "" : part.config.columns().get(column).name());
            });
    if (column >= 0) {
      part.measure(hours, column, order.value);
    } else {
      Sections before = new Sections();
      PartSnapshot.save(part, before);
      boolean backdated = hours < part.observedHours || age < 0;
      part.replace(hours, position);
      if (backdated) {
        put(index, Recall.rebuild(part, part.config, before, journal));
      }
    }
    parts.get(index).workUntil(nowHours, Double.NaN);
    revision++;
    forecast(index, false);
  }

  /** Gives a part another model, and all that was observed of it. */
  void switchModel(int index, PartConfig changed, double hours) {
    Part old = parts.get(index);
    Sections saved = new Sections();
    PartSnapshot.save(old, saved);
    put(index, Recall.rebuild(old, changed, saved, journal));
    parts.get(index).workUntil(old.forecastHours, old.provisionalFrom);
    announceModel(parts.get(index), hours);
    if (old.forecastPosition > 0) {
      forecast(index, false);
    }
  }

  /** After a start: records a new forecast where the newest on record no longer holds. */
  void announceChanges(int index, double hours) {
    Part part = parts.get(index);
    if (part.forecastPosition == 0 || journal == null) {
      return;
    }
    Entry newest = journal.find(part.forecastPosition);
    Node record = newest == null ? null : newest.node();
    boolean newModel = record != null && !record.text("model", "").equals(part.config.modelId());
    if (newModel) {
      announceModel(part, hours);
    }
    if (record == null
        || newModel
        || Double.compare(record.number("installed_at", Double.NaN), part.knownInstalledAtHours())
            != 0
        || !record.text("state", "").equals(part.state().label())) {
      forecast(index, false);
    }
  }

  private void announceModel(Part part, double hours) {
    revision++;
    output.append(
        "model",
        hours,
        null,
        json -> {
          json.writeStringField("part", part.config.name());
          json.writeStringField("model", part.config.modelId());
        });
  }

  private void put(int index, Part part) {
    parts.set(index, part);
    forecastRecords.set(index, new ForecastRecord(part));
  }
}
