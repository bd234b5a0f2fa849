package org.hoursleft.agent.machine;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.function.Consumer;
import org.hoursleft.formats.output.JsonOutput;
import org.jspecify.annotations.Nullable;

/** Gives each record as a line of JSON, with no {@code epoch} or {@code time}, and stores none. */
public final class RecordLines implements RecordOutput {
  private final String machine;
  private final Consumer<String> lines;
  private long seq;

  public RecordLines(String machine, Consumer<String> lines) {
    this.machine = machine;
    this.lines = lines;
  }

  @Override
  public long append(
      String type, double hours, @Nullable String forecastOf, JsonOutput.Fields fields) {
    seq++;
    lines.accept(
        JsonOutput.line(
            json -> {
              writeHeading(json, type, machine);
              json.writeNumberField("seq", seq);
              JsonOutput.number(json, "hours", hours);
              fields.writeTo(json);
            }));
    return seq;
  }

  /** The first fields of every message. */
  public static void writeHeading(JsonGenerator json, String type, String machine)
      throws IOException {
    json.writeNumberField("v", 1);
    json.writeStringField("type", type);
    json.writeStringField("machine", machine);
  }
}
