package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.function.Function;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.wear.Curve;
import org.hoursleft.prognosis.wear.Spread;

/** The small objects that recur in a wear model's file. */
final class WearParts {
  private WearParts() {}

  /** Reads an object, and gives a constructor's refusal this object's line and key. */
  static <T> T checked(Node node, Function<Node, T> reader) {
    try {
      return reader.apply(node);
    } catch (IllegalArgumentException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
  }

  static Spread readSpread(Node node) {
    node.allowKeys("mean", "sd");
    return new Spread(node.get("mean").number(), node.get("sd").notNegative());
  }

  static void write(JsonGenerator json, String name, Spread spread) throws IOException {
    json.writeObjectFieldStart(name);
    JsonOutput.number(json, "mean", spread.mean());
    JsonOutput.number(json, "sd", spread.sd());
    json.writeEndObject();
  }

  static Curve readCurve(Node node) {
    node.allowKeys("x", "y");
    return checked(node, curve -> new Curve(curve.get("x").numbers(), curve.get("y").numbers()));
  }

  static void write(JsonGenerator json, String name, Curve curve) throws IOException {
    json.writeObjectFieldStart(name);
    JsonOutput.numbers(json, "x", curve.xs());
    JsonOutput.numbers(json, "y", curve.ys());
    json.writeEndObject();
  }
}
