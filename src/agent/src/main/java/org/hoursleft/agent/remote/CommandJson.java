package org.hoursleft.agent.remote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.JsonInput;
import org.hoursleft.formats.input.Node;

/** Reads JSON that anyone may have sent, in memory bounded by its length. */
public final class CommandJson {
  /** Room for the largest model file, escaped and in base64. */
  public static final int MAX_BYTES = 512 * 1024;

  public static final String TOO_LARGE = "the command is larger than the limit of 512 kB";

  private static final int MAX_TOKENS = 200;
  private static final int MAX_NAME_LENGTH = 100;
  private static final int MAX_ID_LENGTH = 128;
  private static final JsonFactory FACTORY = new JsonFactory();

  private CommandJson() {}

  /** Throws {@link BadInput} unless the bytes are one small JSON object. */
  public static Node parse(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    try (JsonParser parser = FACTORY.createParser(text)) {
      int tokens = 0;
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        boolean longName =
            token == JsonToken.FIELD_NAME && parser.getTextLength() > MAX_NAME_LENGTH;
        if (++tokens > MAX_TOKENS || longName) {
          throw new BadInput("the command has too many fields, or one whose name is too long");
        }
      }
    } catch (JsonProcessingException e) {
      // The parse below fails at the same place, and words the cause.
    } catch (IOException e) {
      throw BadInput.of("command", e);
    }
    Node command = JsonInput.parse(text, "command");
    if (!command.isMap()) {
      throw command.error("expected a JSON object");
    }
    return command;
  }

  /** The text that the reply repeats; empty if there is none. */
  public static String id(Node command) {
    String id = command.text("id", "");
    if (id.length() > MAX_ID_LENGTH) {
      throw command.get("id").error("longer than " + MAX_ID_LENGTH + " characters");
    }
    return id;
  }
}
