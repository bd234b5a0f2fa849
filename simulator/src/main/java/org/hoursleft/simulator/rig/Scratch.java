package org.hoursleft.simulator.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.stream.Stream;

/**
 * What a command has started, closed in reverse order when it ends, also by Ctrl-C or SIGTERM: no
 * process, link or temporary folder is left behind.
 */
public final class Scratch {
  private final Deque<AutoCloseable> held = new ArrayDeque<>();
  private final Thread hook = new Thread(this::interrupt, "clean-up");
  private volatile boolean interrupted;
  private boolean closed;

  /** A command's work, which returns its exit code. */
  public interface Job {
    /** What it has the scratch hold is closed after it. */
    int run(Scratch scratch) throws IOException, InterruptedException;
  }

  private Scratch() {}

  /** Runs the job and cleans up. Once the user has stopped it, its errors are only an echo. */
  public static int around(Job job) throws IOException, InterruptedException {
    Scratch scratch = new Scratch();
    Runtime.getRuntime().addShutdownHook(scratch.hook);
    try {
      return job.run(scratch);
    } catch (IOException | RuntimeException e) {
      if (scratch.interrupted) {
        return 1;
      }
      throw e;
    } finally {
      scratch.close();
    }
  }

  /** Returns what it is given, and closes it later. */
  public synchronized <T extends AutoCloseable> T hold(T resource) {
    held.push(resource);
    if (closed) {
      release();
    }
    return resource;
  }

  /** A new folder that only this user can read. */
  public Path folder() throws IOException {
    Path folder = Files.createTempDirectory("hoursleft-");
    hold(() -> delete(folder));
    return folder;
  }

  private void close() {
    release();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyEnding) {
      interrupted = true;
    }
  }

  private void interrupt() {
    interrupted = true;
    release();
  }

  private synchronized void release() {
    closed = true;
    while (!held.isEmpty()) {
      try {
        held.pop().close();
      } catch (Exception e) {
        System.err.println("hoursleft: could not clean up: " + e.getMessage());
      }
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
