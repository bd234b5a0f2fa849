package org.hoursleft.cli.findings;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.analysis.life.Estimate;
import org.hoursleft.formats.output.JsonOutput;
import org.jspecify.annotations.Nullable;

/** The fields of one JSON object, in the order in which they are put. */
public final class Facts implements JsonOutput.Fields {
  private final List<JsonOutput.Fields> fields = new ArrayList<>();

  public Facts number(String name, double number) {
    return add(json -> JsonOutput.number(json, name, number));
  }

  /** A whole number, or null for NaN. */
  public Facts count(String name, double count) {
    return Double.isFinite(count)
        ? add(json -> json.writeNumberField(name, Math.round(count)))
        : number(name, count);
  }

  /** Three fields: the name itself, and with {@code _lower} and {@code _upper}. */
  public Facts estimate(String name, Estimate estimate) {
    return number(name, estimate.value())
        .number(name + "_lower", estimate.lower())
        .number(name + "_upper", estimate.upper());
  }

  public Facts text(String name, @Nullable String text) {
    return add(json -> json.writeStringField(name, text));
  }

  public Facts flag(String name, boolean flag) {
    return add(json -> json.writeBooleanField(name, flag));
  }

  /** Adds an object, and returns it to be filled. */
  public Facts object(String name) {
    Facts inner = new Facts();
    add(
        json -> {
          json.writeFieldName(name);
          inner.writeObject(json);
        });
    return inner;
  }

  /** Adds a list of objects, and returns it to be filled. */
  public List<Facts> list(String name) {
    List<Facts> items = new ArrayList<>();
    add(
        json -> {
          json.writeArrayFieldStart(name);
          for (Facts item : items) {
            item.writeObject(json);
          }
          json.writeEndArray();
        });
    return items;
  }

  private Facts add(JsonOutput.Fields field) {
    fields.add(field);
    return this;
  }

  private void writeObject(JsonGenerator json) throws IOException {
    json.writeStartObject();
    writeTo(json);
    json.writeEndObject();
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    for (JsonOutput.Fields field : fields) {
      field.writeTo(json);
    }
  }
}
