package org.hoursleft.agent.command;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.concurrent.Callable;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.formats.console.CommandRunner;
import org.hoursleft.formats.output.TextTable;
import picocli.CommandLine.Command;

/**
 * {@code run CONFIG} with no flags, as the service gives it. It goes without the command-line
 * parser, whose classes would stay in memory for as long as the agent runs.
 */
final class PlainRun {
  private PlainRun() {}

  static boolean matches(String[] args) {
    return args.length == 2 && args[0].equals("run") && !args[1].startsWith("-");
  }

  /** Returns the exit code. */
  static int run(String config) {
    PrintWriter err =
        new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true);
    Path file;
    try {
      file = Paths.get(config);
    } catch (InvalidPathException e) {
      return CommandRunner.run(new AgentMain(), "run", config);
    }
    try {
      new RunCommand().run(AgentConfig.read(file), line -> err.println(TextTable.printable(line)));
      return 0;
    } catch (InterruptedException | RuntimeException e) {
      return CommandRunner.run(new Failure(e));
    }
  }

  /** Has a failure reported as that of any other command. */
  @Command(name = "hoursleft-agent run")
  private static final class Failure implements Callable<Integer> {
    private final Exception cause;

    Failure(Exception cause) {
      this.cause = cause;
    }

    @Override
    public Integer call() throws Exception {
      throw cause;
    }
  }
}
