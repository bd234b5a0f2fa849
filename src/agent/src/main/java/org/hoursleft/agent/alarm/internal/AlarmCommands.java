package org.hoursleft.agent.alarm.internal;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.hoursleft.formats.output.Digits;

/**
 * Runs the alarms' commands. Each alarm has a thread while it needs one, so its commands keep their
 * order and one that hangs holds up no other alarm.
 */
public final class AlarmCommands implements AutoCloseable {
  /** Beyond this the oldest is dropped: for a lamp only the newest state matters. */
  private static final int MAX_WAITING = 4;

  private static final long CLOSE_MILLIS = 100;
  private static final File NOWHERE = new File(File.separatorChar == '/' ? "/dev/null" : "NUL");

  private final Map<String, ExecutorService> runners = new HashMap<>();
  private final Map<String, String> failures = new ConcurrentSkipListMap<>();

  /** Returns at once. */
  public synchronized void run(AlarmSettings alarm, boolean active, double value) {
    String key = active ? "command" : "clear_command";
    List<String> words = active ? alarm.command : alarm.clearCommand;
    if (words.isEmpty()) {
      return;
    }
    ProcessBuilder builder = new ProcessBuilder(words).directory(alarm.folder.toFile());
    builder.redirectInput(NOWHERE).redirectOutput(NOWHERE).redirectErrorStream(true);
    builder.environment().put("HOURSLEFT_ALARM", alarm.name());
    builder.environment().put("HOURSLEFT_ACTIVE", Boolean.toString(active));
    builder.environment().put("HOURSLEFT_VALUE", Double.toString(Digits.round(value, 6)));
    String which = "The " + key + " of the alarm '" + alarm.name() + "' ";
    runners
        .computeIfAbsent(alarm.name(), name -> newRunner())
        .execute(() -> execute(builder, alarm.commandSeconds, which));
  }

  /** A sentence for each command whose last run failed. */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    failures.forEach((which, how) -> problems.add(which + how));
    return problems;
  }

  /** Ends the commands that still run, since nothing would hold them to their time limit. */
  @Override
  public synchronized void close() {
    runners.values().forEach(ExecutorService::shutdownNow);
    try {
      for (ExecutorService runner : runners.values()) {
        runner.awaitTermination(CLOSE_MILLIS, TimeUnit.MILLISECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static ExecutorService newRunner() {
    return new ThreadPoolExecutor(
        0,
        1,
        1,
        TimeUnit.MINUTES,
        new ArrayBlockingQueue<>(MAX_WAITING),
        task -> {
          Thread thread = new Thread(task, "alarm command");
          thread.setDaemon(true);
          return thread;
        },
        new ThreadPoolExecutor.DiscardOldestPolicy());
  }

  private void execute(ProcessBuilder builder, double seconds, String which) {
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      String why = String.valueOf(cause.getMessage()).replaceFirst("^error=\\d+, ", "");
      failures.put(which, "cannot start '" + builder.command().get(0) + "': " + why + ".");
      return;
    }
    try {
      if (!process.waitFor((long) (seconds * 1000), TimeUnit.MILLISECONDS)) {
        kill(process);
        failures.put(which, "was stopped at its time limit, command_seconds.");
      } else if (process.exitValue() != 0) {
        failures.put(which, "failed with exit code " + process.exitValue() + ".");
      } else {
        failures.remove(which);
      }
    } catch (InterruptedException e) {
      kill(process);
      Thread.currentThread().interrupt();
    }
  }

  /** Also ends what a script has started, where Java can find that: from version 9 on. */
  private static void kill(Process process) {
    try {
      Object[] children =
          ((Stream<?>) Process.class.getMethod("descendants").invoke(process)).toArray();
      process.destroyForcibly();
      for (Object child : children) {
        Class.forName("java.lang.ProcessHandle").getMethod("destroyForcibly").invoke(child);
      }
    } catch (ReflectiveOperationException e) {
      process.destroyForcibly();
    }
  }
}
