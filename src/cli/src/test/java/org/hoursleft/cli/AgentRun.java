package org.hoursleft.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import org.hoursleft.agent.command.AgentMain;
import org.hoursleft.formats.console.CommandRunner;

/** Runs {@code hoursleft-agent} inside the test's own process. */
public final class AgentRun {
  private AgentRun() {}

  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    return new Run(
        CommandRunner.run(new AgentMain(), new PrintWriter(out), new PrintWriter(err), words),
        out.toString(),
        err.toString());
  }
}
