package org.hoursleft.cli.remote;

import org.hoursleft.agent.remote.Signer;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Signs a replacement or a measurement. */
@Command(
    name = "service",
    description = "Signs the record that a part was replaced or measured.",
    footer = {
      "",
      "Example:",
      "  hoursleft sign service --key office.key --machine m1 --part belt --replace \\",
      "    --broker tcp://127.0.0.1:1883"
    })
final class ServiceCommand extends SigningCommand {
  @Option(names = "--replace", description = "A new part was fitted.")
  private boolean replace;

  @Option(names = "--failed", description = "With --replace: the old one had failed.")
  private boolean failed;

  @Option(names = "--measure", paramLabel = "VALUE", description = "The wear was measured.")
  private @Nullable Double value;

  @Option(names = "--column", paramLabel = "NAME", description = "With --measure: which parameter.")
  private @Nullable String column;

  @Option(
      names = "--hours",
      paramLabel = "H",
      description = "The working hours when it was done (default: those when it arrives).")
  private @Nullable Double hours;

  @Option(names = "--note", paramLabel = "TEXT", description = "Kept in the record.")
  private String note = "";

  @Override
  String message(Signer signer, String id) {
    if (replace == (value != null) || (replace ? column != null : failed)) {
      throw new BadInput("give either --replace [--failed] or --measure VALUE [--column NAME]");
    }
    return signer.service(
        machine,
        id,
        counter,
        part,
        json -> {
          json.writeStringField("action", replace ? "replace" : "measure");
          if (value == null) {
            json.writeBooleanField("failed", failed);
          } else {
            json.writeNumberField("value", value);
          }
          if (column != null) {
            json.writeStringField("column", column);
          }
          if (hours != null) {
            json.writeNumberField("hours", hours);
          }
          json.writeStringField("note", note);
        });
  }
}
