package org.hoursleft.agent.command;

import java.io.IOException;
import java.util.Collections;
import java.util.UUID;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.machine.ServiceOrder;
import org.hoursleft.agent.runtime.Visit;
import org.hoursleft.formats.input.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Records a replacement or a measurement. */
@Command(
    name = "service",
    description = {
      "Records that a part was replaced or measured, and shows its new forecast.",
      "Works whether or not the agent runs."
    },
    footer = {
      "",
      "Examples:",
      "  hoursleft-agent service tractor.yaml --part air-filter --replace",
      "  hoursleft-agent service tractor.yaml --part piston-rings --measure 0.31"
    })
final class ServiceCommand extends ConfigCommand {
  @Option(names = "--part", required = true, paramLabel = "NAME", description = "As in the config.")
  private String part = "";

  @Option(names = "--replace", description = "A new part was fitted; its forecast starts anew.")
  private boolean replace;

  @Option(names = "--failed", description = "With --replace: the old part had failed.")
  private boolean failed;

  @Option(
      names = "--measure",
      paramLabel = "VALUE",
      description = "The parameter that has the limit was measured directly.")
  private double value = Double.NaN;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "With --measure: which parameter, if the model has several.")
  private String column = "";

  @Option(
      names = "--hours",
      paramLabel = "H",
      description = "The machine's working hours when it was done (default: now).")
  private double hours = Double.NaN;

  @Option(names = "--note", paramLabel = "TEXT", description = "Kept in the record.")
  private String note = "";

  @Override
  void run(AgentConfig config) throws IOException, InterruptedException {
    if (replace != Double.isNaN(value)) {
      throw new BadInput("give either --replace or --measure VALUE");
    }
    if (replace ? !column.isEmpty() : failed) {
      throw new BadInput("--failed goes with --replace, and --column with --measure");
    }
    ServiceOrder order =
        replace ? ServiceOrder.replace(part, failed) : ServiceOrder.measure(part, column, value);
    String id = UUID.randomUUID().toString();
    String forecast = Visit.service(config, order.with(id, note, hours), this::warn);
    if (!json) {
      out().println(replace ? "The replacement is recorded.\n" : "The measurement is recorded.\n");
    }
    print(Collections.singletonList(forecast));
  }
}
