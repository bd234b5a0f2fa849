package org.hoursleft.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import org.hoursleft.formats.console.CommandRunner;

/** One run of {@code hoursleft} inside the test's own process. */
public record Run(int exitCode, String out, String err) {
  public static Run of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(Object::toString).toArray(String[]::new);
    int code =
        CommandRunner.run(new Hoursleft(), new PrintWriter(out), new PrintWriter(err), words);
    return new Run(code, out.toString(), err.toString());
  }

  /** The objects printed by a run that succeeded. */
  public List<JsonNode> json() throws IOException {
    if (exitCode != 0) {
      throw new AssertionError("exit " + exitCode + ": " + err);
    }
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
  }
}
