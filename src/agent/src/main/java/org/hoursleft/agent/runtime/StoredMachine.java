package org.hoursleft.agent.runtime;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.journal.Entry;
import org.hoursleft.agent.journal.Journal;
import org.hoursleft.agent.machine.Machine;
import org.hoursleft.agent.machine.Memory;
import org.hoursleft.agent.machine.ServiceOrder;
import org.hoursleft.agent.remote.RemoteHandler;
import org.hoursleft.agent.state.Sections;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.model.ModelFile;
import org.hoursleft.formats.output.JsonOutput;
import org.jspecify.annotations.Nullable;

/** A machine with its state folder open for writing. Guarded by the machine's monitor. */
final class StoredMachine implements RemoteHandler, AutoCloseable {
  final Journal journal;
  final Machine machine;
  final List<String> startProblems = new ArrayList<>();

  private final AgentConfig config;
  private final SnapshotPace pace;
  private Sections sentModels;
  private Supplier<Map<String, Long>> counters;
  private BiConsumer<String, Entry> onForecast = (part, entry) -> {};

  /** Throws {@link BadInput} if another process has the folder. */
  StoredMachine(AgentConfig config, Clock clock, Consumer<String> log) {
    this.config = config;
    journal = Journal.open(config.stateDir(), config.machine(), config.journal(), clock, log);
    Memory memory = new Memory(journal);
    startProblems.addAll(memory.problems());
    sentModels = memory.models();
    Map<String, Long> lastRun = StatusReport.storedCounters(memory.sampler());
    counters = () -> lastRun;
    List<PartConfig> parts = SentModels.apply(config, sentModels, startProblems);
    machine = new Machine(config, parts, this::append, journal, memory);
    pace =
        new SnapshotPace(
            config.signals().meter() == null, memory.partsPosition(), machine.sampler().revision());
    machine.announceChanges();
    if (machine.wasRebuilt()) {
      log.accept("Forecasts were rebuilt from the stored observations.");
      pace.hurry();
    }
  }

  /** The counters are saved with the snapshots, for {@code status} once the agent has stopped. */
  void saveCountersOf(Supplier<Map<String, Long>> source) {
    synchronized (machine) {
      counters = source;
    }
  }

  /** Gives the listener each part's newest forecast record now, and every later one. */
  void onForecast(BiConsumer<String, Entry> listener) {
    synchronized (machine) {
      onForecast = listener;
      for (int i = 0; i < config.parts().size(); i++) {
        long position = machine.forecastPosition(i);
        Entry newest = position == 0 ? null : journal.find(position);
        if (newest != null) {
          listener.accept(config.parts().get(i).name(), newest);
        }
      }
    }
  }

  /** Returns the part's new forecast once the record is on the disk. */
  String service(ServiceOrder order) {
    synchronized (machine) {
      if (!journal.sync()) {
        throw refusal();
      }
      String forecast = machine.service(order);
      if (!journal.sync()) {
        throw new UncheckedIOException(
            "not yet on the disk, and lost if the agent stops: " + diskProblem(),
            new IOException());
      }
      saveSampler(System.nanoTime());
      return forecast;
    }
  }

  @Override
  public void service(String id, String part, Node body) {
    synchronized (machine) {
      machine.service(new ServiceOrder(id, part, body));
      saveSampler(System.nanoTime());
    }
  }

  /** The model is stored before it runs, so after a power cut it is either the old or the new. */
  @Override
  public void model(String id, String part, ModelFile model, String text) {
    int index = machine.indexOf(part);
    PartConfig changed = config.withModel(index, model);
    synchronized (machine) {
      Sections models = SentModels.with(config, sentModels, index, text);
      if (!journal.saveSnapshot(Memory.MODELS, models.toBytes())) {
        throw new BadInput("the model cannot be stored: " + diskProblem());
      }
      sentModels = models;
      machine.switchModel(index, changed);
      pace.hurry();
    }
  }

  /** Saves whichever snapshot is due. */
  void saveIfDue(long nanos) {
    synchronized (machine) {
      if (pace.partsAreDue(nanos, journal)) {
        saveParts(nanos);
      } else if (pace.samplerIsDue(nanos, machine.sampler())) {
        saveSampler(nanos);
      }
    }
  }

  /** Records what waits, saves what has changed, and frees the folder. */
  void save() {
    synchronized (machine) {
      machine.flush();
      if (pace.anythingIsUnsaved(journal)) {
        saveParts(System.nanoTime());
      }
      if (machine.sampler().frames() > 0 || !counters.get().isEmpty()) {
        saveSampler(System.nanoTime());
      }
    }
  }

  @Override
  public void close() {
    journal.close();
  }

  private void saveParts(long nanos) {
    long position = journal.lastPosition();
    pace.partsSaved(
        nanos, position, journal.saveSnapshot(Memory.PARTS, machine.saveParts().toBytes()));
  }

  private void saveSampler(long nanos) {
    pace.samplerSaved(nanos, machine.sampler());
    Sections sections = machine.saveSampler();
    StatusReport.storeCounters(counters.get(), sections);
    journal.saveSnapshot(Memory.SAMPLER, sections.toBytes());
  }

  private UncheckedIOException refusal() {
    return new UncheckedIOException("nothing was recorded: " + diskProblem(), new IOException());
  }

  private String diskProblem() {
    return String.join(" ", journal.problems());
  }

  private long append(
      String type, double hours, @Nullable String forecastOf, JsonOutput.Fields fields) {
    Entry entry = journal.append(type, hours, fields);
    if (forecastOf != null) {
      onForecast.accept(forecastOf, entry);
    }
    return entry.position();
  }
}
