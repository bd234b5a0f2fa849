package org.hoursleft.cli.remote;

import picocli.CommandLine.Command;

/** Groups the commands that make keys and sign with them. */
@Command(
    name = "sign",
    description = "Signs a service record or a model for a machine, and prints or sends it.",
    subcommands = {KeyCommand.class, ServiceCommand.class, ModelCommand.class},
    footer = {
      "",
      "Examples:",
      "  hoursleft sign key office",
      "  hoursleft sign service --key office.key --machine m1 --part belt --replace"
    })
public final class SignCommand {}
