package org.hoursleft.cli.ports;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hoursleft.agent.capture.Recorder;
import org.hoursleft.agent.source.Replay;
import org.hoursleft.agent.source.SourceConfig;
import org.hoursleft.agent.source.Sources;
import org.hoursleft.agent.source.Survey;
import org.hoursleft.formats.input.YamlInput;
import org.hoursleft.simulator.port.PseudoTerminal;
import org.hoursleft.testkit.Await;
import org.hoursleft.testkit.Needs;

/** The agent's real sources, running, with what {@code inspect} would print of them. */
final class Listener implements AutoCloseable {
  final Survey survey;
  final Sources sources;
  final List<String> log = new CopyOnWriteArrayList<>();
  private final List<SourceConfig> configs;

  Listener(String entries) {
    this(entries, null);
  }

  Listener(String entries, Recorder recorder) {
    configs = parse(entries);
    survey = new Survey(configs);
    sources = Sources.start(configs, survey.table(), survey, recorder, log::add);
  }

  static List<SourceConfig> parse(String entries) {
    return SourceConfig.parseAll(YamlInput.parse("[" + entries + "]", "c.yaml"), Path.of(""));
  }

  static PseudoTerminal terminal() throws Exception {
    Needs.that(PseudoTerminal.isSupported(), "pseudo-terminals");
    return PseudoTerminal.open();
  }

  long count(String counter) {
    return sources.counters().getOrDefault(counter, 0L);
  }

  void await(String counter, long count) throws Exception {
    Await.until(count + " " + counter, () -> count(counter) >= count);
  }

  /** What the same sources make of a capture. */
  String replayed(Path capture) {
    Survey again = new Survey(configs);
    Replay.run(capture, configs, again.table(), again, 0);
    return again.json(true);
  }

  @Override
  public void close() {
    sources.close();
  }
}
