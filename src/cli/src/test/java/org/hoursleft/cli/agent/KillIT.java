package org.hoursleft.cli.agent;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.hoursleft.agent.journal.Entry;
import org.hoursleft.agent.journal.Journal;
import org.hoursleft.agent.journal.JournalReader;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.wear.WearModel;
import org.hoursleft.testkit.Await;
import org.hoursleft.testkit.Child;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills the packaged agent 100 times while it records as fast as it can. The cap is small, so that
 * kills also fall among snapshots and the removal of old records.
 */
class KillIT {
  private static final int MACHINES = 2;
  private static final int KILLS_EACH = 50;
  private static final double LIMIT = 1e6;

  private static final List<String> QUICK_START =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-Xmx16m",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:TieredStopAtLevel=1");

  @TempDir Path folder;

  @Test
  void noRecordIsLostAndEveryForecastFollowsFromThoseBeforeIt() throws Exception {
    new Victim(0).shareClasses();
    List<Callable<Void>> victims = new ArrayList<>();
    for (int seed = 1; seed <= MACHINES; seed++) {
      victims.add(new Victim(seed));
    }
    ExecutorService threads = Executors.newFixedThreadPool(MACHINES);
    try {
      for (Future<Void> result : threads.invokeAll(victims)) {
        result.get();
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private final class Victim implements Callable<Void> {
    private final Path home;
    private final Random random;
    private final Forecaster oracle = WearModel.withoutFleet(LIMIT).newForecaster();
    private final Forecast expected = new Forecast();
    private long position;
    private String newest = "";
    private int hours;

    Victim(int seed) throws IOException {
      home = Files.createDirectory(folder.resolve("m" + seed));
      random = new Random(seed);
    }

    @Override
    public Void call() throws Exception {
      for (int kill = 0; kill < KILLS_EACH; kill++) {
        recordAndKill("-XX:SharedArchiveFile=" + folder.resolve("classes.jsa"));
        check(journal());
      }
      assertTrue(journal().firstPosition() > 1, "the cap was never reached");
      return null;
    }

    /** Loading classes is most of a start. Should the archive fail, the starts are only slower. */
    void shareClasses() throws Exception {
      recordAndKill("-XX:DumpLoadedClassList=loaded.txt");
      List<String> loaded = Files.readAllLines(home.resolve("loaded.txt"));
      // The last line may be torn, and JDK 17 crashes on archiving a lambda of a Java 5 interface.
      Files.write(
          home.resolve("shared.txt"),
          loaded.subList(0, loaded.size() - 1).stream()
              .filter(line -> !line.matches("@lambda-proxy.*picocli.*"))
              .toList());
      try (Child dump =
          start(
              "-Xshare:dump",
              "-Xmx128m",
              "-XX:SharedClassListFile=shared.txt",
              "-XX:SharedArchiveFile=" + folder.resolve("classes.jsa"))) {
        dump.exitCode();
      }
    }

    private void recordAndKill(String flag) throws Exception {
      try (ServerSocket sensors = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
        sensors.setSoTimeout(120_000);
        writeConfig(sensors.getLocalPort());
        try (Child agent = start(flag);
            Socket line = sensors.accept()) {
          send(line.getOutputStream());
          Await.until("new records", () -> journal().lastPosition() > position);
          Thread.sleep(random.nextInt(25));
          assertTrue(agent.process().isAlive(), agent.err());
          agent.process().destroyForcibly().waitFor();
        }
      }
    }

    private Child start(String... flags) throws IOException {
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(QUICK_START);
      command.addAll(List.of(flags));
      String jar = Needs.root().resolve("src/agent/target/hoursleft-agent.jar").toString();
      command.addAll(List.of("-jar", jar, "run", "agent.yaml"));
      return Child.start(home, command.toArray(String[]::new));
    }

    /** Fewer records than the cap holds, so that each is seen before it is removed. */
    private void send(OutputStream out) throws IOException {
      StringBuilder lines = new StringBuilder();
      for (int next = hours + 1; next <= hours + 100; next++) {
        lines.append("hours=%d,value=%s\n".formatted(next, next + random.nextInt(9) / 8.0));
      }
      out.write(lines.toString().getBytes(StandardCharsets.UTF_8));
    }

    private void check(JournalReader journal) {
      if (position > 0) {
        assertEquals(newest, journal.find(position).json());
      }
      journal.scan(position + 1, this::check);
    }

    private void check(Entry entry) {
      assertEquals(++position, entry.seq());
      newest = entry.json();
      Node record = entry.node();
      if (record.find("observation") != null) {
        assertEquals(++hours, record.get("age").number(), newest);
        oracle.update(hours, new double[] {record.get("observation").get("value").number()});
        oracle.forecast(expected);
        assertEquals(Digits.round(expected.level(), 8), record.get("level").number(), newest);
        double p50 = record.get("remaining").number("p50", Double.NaN);
        assertEquals(Digits.round(expected.remaining().p50(), 8), p50, newest);
      }
    }

    private JournalReader journal() {
      return Journal.inspect(home.resolve("state"), "m1");
    }

    private void writeConfig(int port) throws IOException {
      Files.writeString(
          home.resolve("agent.yaml"),
          """
          machine: m1
          state_dir: state
          journal: {max_mb: 0.15}
          sources: [{port: "tcp://127.0.0.1:%d", protocol: lines}]
          hour_meter: hours
          parts: [{name: p, limit: %s, window_hours: 0}]
          """
              .formatted(port, LIMIT));
    }
  }
}
