package org.hoursleft.cli.fleet;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.fleet.access.Credentials;
import org.hoursleft.fleet.access.Role;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.formats.output.TextTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Makes passwords, and keeps only their hashes. */
@Command(
    name = "login",
    description = {
      "Adds logins to a credentials file, and prints their passwords once.",
      "A name that is there already gets a new password. To bar one, delete its line."
    },
    footer = {
      "%nExamples:",
      "  hoursleft fleet login logins.txt user manager",
      "  hoursleft fleet login logins.txt machine tractor-1 combine-2"
    })
final class LoginCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "FILE", description = "Made if it does not exist.")
  private Path file;

  @Parameters(
      index = "1",
      paramLabel = "ROLE",
      description = "user (reads and writes), viewer (reads) or machine (the embedded broker).")
  private Role role;

  @Parameters(
      index = "2..*",
      arity = "1..*",
      paramLabel = "NAME",
      description = "For a machine, its name in the agent's config.")
  private List<String> names;

  @Option(names = "--json", description = "Prints one JSON object for each login.")
  private boolean json;

  @Override
  public void run() {
    PrintWriter out = spec.commandLine().getOut();
    TextTable table = new TextTable("role", "name", "password");
    Credentials.issue(file, role, names)
        .forEach(
            (name, password) -> {
              table.row(role.label(), name, password);
              if (json) {
                out.println(
                    JsonOutput.line(
                        fields -> {
                          fields.writeStringField("role", role.label());
                          fields.writeStringField("name", name);
                          fields.writeStringField("password", password);
                        }));
              }
            });
    out.print(json ? "" : table);
  }
}
