package org.hoursleft.cli.lab;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.cli.Run;
import org.hoursleft.testkit.Needs;

/** Runs a lab command, with its flags written as one line. */
final class Lab {
  static final String SPLINES =
      "--limit 0.4 --run-in-time 200 --run-in-wear 0.1 --gamma 80 --required-life 5500 --q0 0.05";

  private Lab() {}

  static Path example(String name) {
    return Needs.root().resolve("examples/lab").resolve(name + ".csv");
  }

  static Run run(String command, Path file, String flags, Object... more) {
    List<Object> words = new ArrayList<>(List.of(command, file));
    words.addAll(flags.isEmpty() ? List.of() : List.of(flags.split(" ")));
    words.addAll(List.of(more));
    return Run.of(words.toArray());
  }

  static JsonNode json(String command, Path file, String flags) throws IOException {
    return run(command, file, flags, "--json").json().get(0);
  }
}
