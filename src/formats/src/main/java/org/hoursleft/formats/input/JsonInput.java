package org.hoursleft.formats.input;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads one JSON document into nodes. */
public final class JsonInput {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final JsonParser parser;
  private final String file;

  private JsonInput(JsonParser parser, String file) {
    this.parser = parser;
    this.file = file;
  }

  /** The file's name is only for messages. */
  public static Node parse(String text, String file) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      return new JsonInput(parser, file).document();
    } catch (IOException e) {
      throw BadInput.of(file, e);
    }
  }

  private Node document() throws IOException {
    try {
      if (parser.nextToken() == null) {
        throw BadInput.in(file, "is empty");
      }
      Node root = value("", line(), 0);
      if (parser.nextToken() != null) {
        throw BadInput.at(file, line(), "more text follows the end of the JSON");
      }
      return root;
    } catch (JsonProcessingException e) {
      String cause =
          e instanceof JsonEOFException
              ? "it ends too early"
              : e.getOriginalMessage()
                  .replaceFirst("(?s)(: enable `| \\((for|start marker) ).*", "");
      throw BadInput.at(file, parser.currentLocation().getLineNr(), "not valid JSON: " + cause);
    }
  }

  private Node value(String path, int line, int depth) throws IOException {
    if (depth > Node.MAX_DEPTH) {
      throw BadInput.at(file, line, "nested deeper than " + Node.MAX_DEPTH + " levels");
    }
    JsonToken token = parser.currentToken();
    if (token == JsonToken.START_ARRAY) {
      List<Node> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(path + "[" + items.size() + "]", line(), depth + 1));
      }
      return new Node(file, line, path, null, items, null);
    }
    if (token == JsonToken.START_OBJECT) {
      Map<String, Node> entries = new LinkedHashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        Node child = value(Node.childPath(path, key), line(), depth + 1);
        if (entries.put(key, child) != null) {
          throw child.error("this key is given twice");
        }
      }
      return new Node(file, line, path, null, null, entries);
    }
    String scalar = token == JsonToken.VALUE_NULL ? null : parser.getText();
    return new Node(file, line, path, scalar, null, null);
  }

  private int line() {
    return parser.currentTokenLocation().getLineNr();
  }
}
