package org.hoursleft.cli.fleet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.journal.Journal;
import org.hoursleft.agent.runtime.Agent;
import org.hoursleft.simulator.port.Port;

/**
 * A real agent on a virtual serial port, fed simulated wear that reaches its limit in a straight
 * line.
 */
final class Tractor implements AutoCloseable {
  private static final String CONFIG =
      """
      machine: '%s'
      state_dir: state
      mqtt: {url: "%s", records_per_second: 1000}
      sources: [{port: "%s", baud: 115200, protocol: lines}]
      hour_meter: hours
      parts: [{name: rings, limit: 0.5, signals: {value: gap}, window_hours: 0}]
      %s
      """;

  private final String name;
  private final Path folder;
  private final Port port = Port.virtual();
  private final Agent agent;
  private final Thread thread;
  private final Random noise = new Random(7);
  private int hours;
  private int fittedAt;

  Tractor(Path parent, String name, String brokerUrl, String moreConfig) throws IOException {
    this.name = name;
    folder = Files.createTempDirectory(parent, "agent");
    String text = CONFIG.formatted(name, brokerUrl, port.address(), moreConfig);
    Path config = Files.writeString(folder.resolve("agent.yaml"), text);
    agent = new Agent(AgentConfig.read(config), Clock.systemUTC(), null, line -> {});
    thread = new Thread(this::run);
    thread.start();
  }

  private void run() {
    try {
      agent.run();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Sends one reading for each working hour of a part that lasts this long. */
  void work(int moreHours, double lifeHours) throws IOException {
    for (int i = 0; i < moreHours; i++) {
      hours++;
      double gap = 0.1 + 0.4 * (hours - fittedAt) / lifeHours + 0.002 * noise.nextGaussian();
      port.write(String.format(Locale.ROOT, "hours=%d,gap=%.4f\n", hours, gap));
    }
  }

  void send(String line) throws IOException {
    port.write(line + "\n");
  }

  void fitNewPart() {
    fittedAt = hours;
  }

  int hours() {
    return hours;
  }

  /** Every record on the agent's disk, by machine, epoch and seq. */
  Map<String, String> journal() {
    Map<String, String> records = new TreeMap<>();
    Journal.inspect(folder.resolve("state"), name)
        .scan(
            1, entry -> records.put(name + " " + entry.epoch() + " " + entry.seq(), entry.json()));
    return records;
  }

  @Override
  public void close() throws Exception {
    agent.stop();
    thread.join();
    port.close();
  }
}
