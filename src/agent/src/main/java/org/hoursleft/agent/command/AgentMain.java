package org.hoursleft.agent.command;

import org.hoursleft.formats.console.CommandRunner;
import org.hoursleft.formats.console.Version;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point of hoursleft-agent.jar. */
@Command(
    name = "hoursleft-agent",
    mixinStandardHelpOptions = true,
    versionProvider = Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false)
public final class AgentMain {
  private AgentMain() {}

  public static void main(String[] args) {
    System.exit(CommandRunner.run(new AgentMain(), args));
  }
}
