package org.hoursleft.simulator.rig;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.hoursleft.agent.command.AgentMain;
import org.hoursleft.formats.console.CommandRunner;
import org.hoursleft.formats.input.BadInput;

/** The real agent in a JVM of its own, from this program's class path. */
final class AgentProcess implements AutoCloseable {
  private static final int STOP_SECONDS = 5;
  private static final int BAD_INPUT = 2;

  private final Path config;
  private final Path log;
  private final Process process;

  private AgentProcess(Path config, Path log, Process process) {
    this.config = config;
    this.log = log;
    this.process = process;
  }

  /** Its output, and the native library that it unpacks, go into the config's folder. */
  static AgentProcess start(Path config) throws IOException {
    Path log = config.resolveSibling("agent.log");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Djava.io.tmpdir=" + config.getParent(),
                "-cp",
                System.getProperty("java.class.path"),
                AgentMain.class.getName(),
                "run",
                config.toString())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    return new AgentProcess(config, log, process);
  }

  /** Does what the mechanic would: {@code hoursleft-agent service}. */
  void recordReplacement(String part) throws IOException {
    StringWriter said = new StringWriter();
    PrintWriter out = new PrintWriter(said);
    String[] words = {"service", config.toString(), "--part=" + part, "--replace", "--failed"};
    if (CommandRunner.run(new AgentMain(), out, out, words) != 0) {
      throw new IOException(said.toString().strip());
    }
  }

  void requireAlive() throws IOException {
    if (!process.isAlive()) {
      String said = new String(Files.readAllBytes(log), StandardCharsets.UTF_8).strip();
      if (process.exitValue() == BAD_INPUT) {
        throw new BadInput(said);
      }
      throw new IOException("the agent ended with code " + process.exitValue() + ":\n" + said);
    }
  }

  @Override
  public void close() {
    process.destroy();
    try {
      if (!process.waitFor(STOP_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly().waitFor();
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }
}
