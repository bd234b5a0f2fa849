package org.hoursleft.agent.command;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.formats.output.TextTable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command whose first argument is the agent's config. */
abstract class ConfigCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "CONFIG", description = "The agent's config.")
  Path file;

  @Option(names = "--json", description = "Print one JSON object a line.")
  boolean json;

  @Spec private CommandSpec spec;

  abstract void run(AgentConfig config) throws Exception;

  @Override
  public final Integer call() throws Exception {
    run(AgentConfig.read(file));
    return 0;
  }

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  final void warn(String line) {
    spec.commandLine().getErr().println(TextTable.printable(line));
  }

  /** Prints a status and forecasts, which are lines of JSON. */
  final void print(List<String> report) {
    if (json) {
      report.forEach(out()::println);
    } else {
      out().print(ReportText.of(report));
    }
  }
}
