package org.hoursleft.formats.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Writes one JSON object. A number that is not finite becomes null. */
public final class JsonOutput {
  private static final JsonFactory FACTORY = new JsonFactory();

  /** Writes the fields of an object that is already open. */
  public interface Fields {
    void writeTo(JsonGenerator json) throws IOException;
  }

  private JsonOutput() {}

  /** The object on one line, with no line end. */
  public static String line(Fields fields) {
    return write(fields, false);
  }

  /** The object indented for reading, with a line end. */
  public static String indented(Fields fields) {
    return write(fields, true) + "\n";
  }

  public static void number(JsonGenerator json, String name, double number) throws IOException {
    json.writeFieldName(name);
    number(json, number);
  }

  public static void number(JsonGenerator json, double number) throws IOException {
    if (Double.isFinite(number)) {
      json.writeNumber(number);
    } else {
      json.writeNull();
    }
  }

  public static void numbers(JsonGenerator json, String name, double[] numbers) throws IOException {
    json.writeArrayFieldStart(name);
    for (double number : numbers) {
      number(json, number);
    }
    json.writeEndArray();
  }

  /**
   * Writes a field that lists the text of each item.
   *
   * @since 0.2.0
   */
  public static void texts(JsonGenerator json, String name, Iterable<?> items) throws IOException {
    json.writeArrayFieldStart(name);
    for (Object item : items) {
      json.writeString(item.toString());
    }
    json.writeEndArray();
  }

  private static String write(Fields fields, boolean indent) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      if (indent) {
        Separators separators =
            Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER);
        json.setPrettyPrinter(
            new DefaultPrettyPrinter(separators)
                .withObjectIndenter(new DefaultIndenter("  ", "\n")));
      }
      json.writeStartObject();
      fields.writeTo(json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
