package org.hoursleft.agent.machine;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.alarm.internal.AlarmCommands;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.journal.JournalReader;
import org.hoursleft.agent.sampling.Event;
import org.hoursleft.agent.sampling.Sampler;
import org.hoursleft.agent.sensor.Health;
import org.hoursleft.agent.signal.SignalSink;
import org.hoursleft.agent.signal.SignalTable;
import org.hoursleft.agent.state.Sections;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Spelling;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Column;
import org.jspecify.annotations.Nullable;

/**
 * One machine, from signals to records. Its monitor guards the forecasters and is taken before the
 * sampler's. Ports take only the sampler's, so they never wait for a forecast or a record.
 */
public final class Machine {
  private final AgentConfig config;
  private final Sampler sampler;
  private final Books books;
  private final Event event = new Event();
  private final boolean rebuilt;

  /** A machine with no past, as for a replay or a simulation. */
  public Machine(AgentConfig config, RecordOutput output) {
    this(config, config.parts(), output, null, new Memory());
  }

  /**
   * Continues from snapshots and the records after them. Writes nothing.
   *
   * @param parts the config's parts, or the same with other models
   */
  public Machine(
      AgentConfig config,
      List<PartConfig> parts,
      RecordOutput output,
      @Nullable JournalReader journal,
      Memory memory) {
    this.config = config;
    sampler = new Sampler(config.signals(), parts);
    books = new Books(config.signals().alarms(), output, journal);
    rebuilt = books.open(parts, memory.parts, memory.partsPosition);
    sampler.restore(memory.sampler, books.recorded);
    books.alarms.resume(sampler);
    books.faults.awaitRepeats(sampler.watchedHours());
    for (int i = 0; i < parts.size(); i++) {
      Part part = books.parts.get(i);
      if (part.replacePosition > memory.samplerPosition) {
        sampler.replace(i);
      }
      sampler.resume(i, part.forecastHours, part.reading);
    }
  }

  /** The signals that the decoders should deliver. */
  public SignalTable table() {
    return sampler.table();
  }

  /** For ports on threads of their own. Another thread must keep calling {@link #record}. */
  public Sampler sampler() {
    return sampler;
  }

  /** For one thread that does everything: each frame is recorded before the next is taken. */
  public SignalSink immediateSink() {
    return new ImmediateSink(this, sampler);
  }

  /**
   * Has the alarms run their commands from now on. Without this call none is ever run.
   *
   * @since 0.2.0
   */
  public synchronized void runAlarmCommandsWith(AlarmCommands commands) {
    books.alarms.commands = commands;
  }

  /** Forecasts and records up to this many waiting events, and returns how many there were. */
  public synchronized int record(long most) {
    int count = 0;
    while (count < most && sampler.events().take(event)) {
      books.apply(event, sampler);
      count++;
    }
    return count;
  }

  /** Lets monotonic time pass while no frames come. */
  public synchronized void tick(long nanos) {
    sampler.tick(nanos);
    books.faults.tick(sampler.hours(), sampler.watchedHours());
  }

  /** Call when the input has ended, so that a last reading does not wait for a next. */
  public synchronized void flush() {
    sampler.flush();
    record(sampler.events().waiting());
  }

  /** Whether the start had to go back to observations from before the snapshot. */
  public boolean wasRebuilt() {
    return rebuilt;
  }

  /** Records what a changed model or config has changed. Call once, after a start. */
  public synchronized void announceChanges() {
    books.alarms.clearRemoved(sampler.hours());
    for (int i = 0; i < books.parts.size(); i++) {
      Part part = books.parts.get(i);
      for (String signal : new ArrayList<>(part.sensors.keySet())) {
        if (!sampler.watches(i, signal)) {
          books.noteHealth(part, sampler.hours(), signal, Health.OK);
        }
      }
      books.announceChanges(i, sampler.hours());
    }
  }

  /** Returns the part's new forecast as a line of JSON. A refusal changes nothing. */
  public synchronized String service(ServiceOrder order) {
    int index = indexOf(order.part);
    int column = order.replaces ? -1 : measuredColumn(books.parts.get(index).config, order.column);
    double now;
    double hours;
    long earlier;
    synchronized (sampler) {
      sampler.flush();
      now = sampler.hours();
      hours = hoursOf(order, books.parts.get(index), now);
      earlier = sampler.events().waiting();
      if (order.replaces) {
        sampler.replace(index);
      }
    }
    record(earlier);
    double observed = books.parts.get(index).observedHours;
    if (!order.replaces && hours < observed) {
      throw new BadInput(
          "a measurement cannot be dated before the part's last observation, at "
              + Digits.text(observed, 8)
              + " h");
    }
    books.service(index, order, hours, column, now);
    return forecastLine(books.parts.get(index));
  }

  /** Runs the part on another model from now on, rebuilt from its stored observations. */
  public synchronized void switchModel(int index, PartConfig changed) {
    long earlier;
    synchronized (sampler) {
      earlier = sampler.events().waiting();
      sampler.reconfigure(index, changed);
    }
    record(earlier);
    books.switchModel(index, changed, sampler.hours());
    announceChanges();
  }

  /** The part's place in the config. Throws {@link BadInput} with a hint for an unknown name. */
  public int indexOf(String part) {
    List<String> names = new ArrayList<>();
    config.parts().forEach(one -> names.add(one.name()));
    if (!names.contains(part)) {
      throw new BadInput("there is no part '" + part + "'; " + Spelling.hint(part, names));
    }
    return names.indexOf(part);
  }

  /** Hours, open windows and sensors. Every window that has closed is recorded first. */
  public synchronized Sections saveSampler() {
    Sections sections = new Sections();
    long earlier;
    synchronized (sampler) {
      sampler.save(sections);
      earlier = sampler.events().waiting();
    }
    record(earlier);
    return sections;
  }

  /** The forecasters, as of the last record. Hold the monitor until it is stored. */
  public synchronized Sections saveParts() {
    Sections sections = new Sections();
    books.save(sections);
    return sections;
  }

  /** Rises whenever an alarm, a signal in use, or a part's state, model or sensors change. */
  public synchronized long revision() {
    return books.revision + sampler.revision();
  }

  /** The position of the part's newest forecast record, or 0. */
  public synchronized long forecastPosition(int index) {
    return books.parts.get(index).forecastPosition;
  }

  /** Each part's name and state. */
  public synchronized Map<String, String> states() {
    Map<String, String> states = new LinkedHashMap<>();
    books.parts.forEach(part -> states.put(part.config.name(), part.state().label()));
    return states;
  }

  /**
   * The name and text of each active alarm.
   *
   * @since 0.2.0
   */
  public synchronized Map<String, String> alarms() {
    return books.alarms.texts();
  }

  /** Writes the machine's share of the status: hours, alarms, fall-backs, life and parts. */
  public synchronized void writeStatus(JsonGenerator json) throws IOException {
    JsonOutput.number(json, "hours", Digits.round(sampler.hours(), 10));
    books.alarms.writeStatus(json);
    json.writeObjectFieldStart("fallbacks");
    for (Map.Entry<String, String> choice : sampler.signalsInUse().entrySet()) {
      json.writeStringField(
          choice.getKey(), choice.getValue().isEmpty() ? null : choice.getValue());
    }
    json.writeEndObject();
    Life.write(json, books.parts);
    json.writeObjectFieldStart("parts");
    for (Part part : books.parts) {
      json.writeObjectFieldStart(part.config.name());
      json.writeStringField("state", part.state().label());
      json.writeStringField("model", part.config.modelId());
      ForecastRecord.writeSensors(json, part);
      writeReferences(json, sampler.unreachedReferences(books.parts.indexOf(part)));
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** Each part's present forecast as a line of JSON. */
  public synchronized List<String> forecastLines() {
    List<String> lines = new ArrayList<>();
    books.parts.forEach(part -> lines.add(forecastLine(part)));
    return lines;
  }

  /** The counts above zero. */
  public Map<String, Long> counters() {
    Map<String, Long> counters = new LinkedHashMap<>();
    counters.put("wild_meter", sampler.wildMeterReadings());
    counters.put("events_dropped", sampler.events().dropped());
    counters.put("alarms_raised", books.alarms.raised.get());
    counters.values().removeIf(count -> count == 0);
    return counters;
  }

  public synchronized List<String> problems() {
    return Problems.of(config.signals(), sampler, books.parts);
  }

  private static void writeReferences(JsonGenerator json, Map<String, Double> references)
      throws IOException {
    if (!references.isEmpty()) {
      json.writeObjectFieldStart("referred_to");
      for (Map.Entry<String, Double> reference : references.entrySet()) {
        JsonOutput.number(json, reference.getKey(), Digits.round(reference.getValue(), 3));
      }
      json.writeEndObject();
    }
  }

  private String forecastLine(Part part) {
    return JsonOutput.line(
        json -> {
          RecordLines.writeHeading(json, "forecast", config.machine());
          JsonOutput.number(json, "hours", part.forecastHours);
          new ForecastRecord(part).writeTo(json);
        });
  }

  private static double hoursOf(ServiceOrder order, Part part, double now) {
    double hours = Double.isNaN(order.hours) ? now : order.hours;
    if (Double.isNaN(hours)) {
      throw new BadInput("the hour meter has not been read yet, so the hours must be given");
    }
    if (hours > now) {
      throw new BadInput(
          "the machine has worked only " + Digits.text(now, 8) + " h, as far as the agent knows");
    }
    double earliest = order.replaces ? part.config.installedAtHours() : part.installedAtHours();
    if (hours < earliest) {
      throw new BadInput("the part was not installed until " + Digits.text(earliest, 8) + " h");
    }
    return hours;
  }

  private static int measuredColumn(PartConfig part, String name) {
    List<String> measurable = new ArrayList<>();
    for (Column column : part.columns()) {
      if (column.role() == Column.Role.DIRECT || column.role() == Column.Role.INSPECTED) {
        measurable.add(column.name());
      }
    }
    if (measurable.isEmpty()) {
      throw new BadInput(
          "the model of '" + part.name() + "' has no parameter that can be measured");
    }
    if (name.isEmpty() && measurable.size() > 1) {
      throw new BadInput("name the column that was measured: " + String.join(" or ", measurable));
    }
    if (!name.isEmpty() && !measurable.contains(name)) {
      throw new BadInput("'" + name + "' cannot be measured; " + Spelling.hint(name, measurable));
    }
    return part.indexOf(name.isEmpty() ? measurable.get(0) : name);
  }
}
