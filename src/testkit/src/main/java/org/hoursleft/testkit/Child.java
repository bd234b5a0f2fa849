package org.hoursleft.testkit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A child process whose output goes to files in its working folder. Closing it kills it. */
public final class Child implements AutoCloseable {
  private final Process process;
  private final Path out;
  private final Path err;

  private Child(Path folder, List<String> command) throws IOException {
    out = Files.createTempFile(folder, "out", ".txt");
    err = Files.createTempFile(folder, "err", ".txt");
    process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
  }

  public static Child start(Path folder, String... command) throws IOException {
    return new Child(folder, List.of(command));
  }

  /** The packaged agent in a 16 MB heap. Only for *IT tests, which run after packaging. */
  public static Child agent(Path folder, String... args) throws IOException {
    return jar(folder, "-Xmx16m", "src/agent/target/hoursleft-agent.jar", args);
  }

  /** The packaged workstation command. Only for *IT tests of the cli module. */
  public static Child hoursleft(Path folder, String... args) throws IOException {
    return jar(folder, "-Xmx512m", "src/cli/target/hoursleft.jar", args);
  }

  private static Child jar(Path folder, String heap, String jar, String[] args) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(heap, "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-jar"));
    command.add(Needs.root().resolve(jar).toString());
    command.addAll(List.of(args));
    return new Child(folder, command);
  }

  public Process process() {
    return process;
  }

  /** Waits for the end. */
  public int exitCode() throws Exception {
    Await.until("a child process to end", () -> !process.isAlive());
    return process.exitValue();
  }

  /** What it has printed so far. */
  public String out() throws IOException {
    return new String(Files.readAllBytes(out), StandardCharsets.UTF_8);
  }

  public String err() throws IOException {
    return new String(Files.readAllBytes(err), StandardCharsets.UTF_8);
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly().onExit().join();
  }
}
