package org.hoursleft.formats.standard;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.standard.KnownWear;
import org.hoursleft.prognosis.standard.Limit;
import org.hoursleft.prognosis.standard.Link;
import org.hoursleft.prognosis.standard.Parameter;
import org.hoursleft.prognosis.standard.Situation;
import org.hoursleft.prognosis.standard.StandardModel;
import org.jspecify.annotations.Nullable;

/** Reads and writes a model's keys, other than the link's. */
public final class StandardKeys {
  private StandardKeys() {}

  /** Refuses any key but the model's and these. */
  public static void allow(Node body, String... more) {
    List<String> keys =
        new ArrayList<>(
            Arrays.asList(
                "situation",
                "limit",
                "direction",
                "initial",
                "formulas",
                "parameters",
                "link",
                "wear"));
    keys.addAll(Arrays.asList(more));
    body.allowKeys(keys.toArray(new String[0]));
  }

  public static Situation situation(Node body) {
    Node node = body.find("situation");
    if (node == null) {
      return Situation.KNOWN_POWER;
    }
    String label = node.text().replace(',', '.').replaceFirst("^3\\.[01]$", "3");
    List<String> labels = new ArrayList<>();
    for (Situation situation : Situation.values()) {
      if (situation.label().equals(label)) {
        return situation;
      }
      labels.add(situation.label());
    }
    throw node.error("unknown situation; expected one of: " + String.join(", ", labels));
  }

  /** A list of names, or names with their figures; by default the column {@code value} alone. */
  public static List<Parameter> parameters(Node body) {
    Node node = body.find("parameters");
    if (node == null) {
      return new ArrayList<>(Collections.singletonList(plain(Column.VALUE)));
    }
    List<Parameter> parameters = new ArrayList<>();
    if (node.isMap()) {
      for (Map.Entry<String, Node> entry : node.entries().entrySet()) {
        parameters.add(parameter(entry.getKey(), entry.getValue()));
      }
    } else {
      for (Node item : node.isList() ? node.items() : Collections.singletonList(node)) {
        parameters.add(plain(item.text()));
      }
    }
    if (parameters.isEmpty()
        || parameters.stream().map(Parameter::name).distinct().count() < parameters.size()) {
      throw node.error("name at least one parameter, and each only once");
    }
    return parameters;
  }

  private static Parameter plain(String name) {
    return new Parameter(name, Double.NaN, Double.NaN, Double.NaN);
  }

  private static Parameter parameter(String name, Node node) {
    if (node.isNull()) {
      return plain(name);
    }
    node.allowKeys("exponent", "noise", "initial");
    return checked(
        node,
        () ->
            new Parameter(
                name,
                node.number("exponent", Double.NaN),
                node.number("noise", Double.NaN),
                node.number("initial", Double.NaN)));
  }

  public static Limit limit(Node body) {
    Node direction = body.find("direction");
    boolean falling = direction != null && direction.oneOf("rising", "falling").equals("falling");
    return new Limit(body.get("limit").number(), falling, body.number("initial", 0));
  }

  public static boolean printed(Node body) {
    Node formulas = body.find("formulas");
    return formulas != null && formulas.oneOf("corrected", "printed").equals("printed");
  }

  public static @Nullable KnownWear knownWear(Node body) {
    Node wear = body.find("wear");
    if (wear == null) {
      return null;
    }
    wear.allowKeys("coefficients", "exponents", "variance");
    return checked(
        wear,
        () ->
            new KnownWear(
                wear.get("coefficients").numbers(),
                wear.get("exponents").numbers(),
                wear.get("variance").notNegative()));
  }

  /** The model that the keys describe, with these parameters and this link. */
  public static StandardModel model(
      Node body, List<Parameter> parameters, Link link, boolean printed) {
    return checked(
        body,
        () ->
            new StandardModel(
                situation(body), parameters, link, limit(body), knownWear(body), printed));
  }

  /** Turns a constructor's refusal into a message that names this node. */
  public static <T> T checked(Node node, Supplier<T> constructor) {
    try {
      return constructor.get();
    } catch (IllegalArgumentException e) {
      throw node.error(String.valueOf(e.getMessage()));
    }
  }

  /** Writes the fields of an open object. */
  public static void write(StandardModel model, JsonGenerator json) throws IOException {
    json.writeStringField("situation", model.situation().label());
    json.writeStringField("formulas", model.printed() ? "printed" : "corrected");
    JsonOutput.number(json, "limit", model.limit().value());
    json.writeStringField("direction", model.limit().falling() ? "falling" : "rising");
    JsonOutput.number(json, "initial", model.limit().initial());
    json.writeObjectFieldStart("parameters");
    for (Parameter parameter : model.parameters()) {
      json.writeObjectFieldStart(parameter.name());
      JsonOutput.number(json, "exponent", parameter.exponent());
      JsonOutput.number(json, "noise", parameter.noise());
      JsonOutput.number(json, "initial", parameter.initial());
      json.writeEndObject();
    }
    json.writeEndObject();
    LinkKeys.write(model, json);
    KnownWear wear = model.knownWear();
    if (wear != null) {
      json.writeObjectFieldStart("wear");
      JsonOutput.numbers(json, "coefficients", wear.coefficients());
      JsonOutput.numbers(json, "exponents", wear.exponents());
      JsonOutput.number(json, "variance", wear.variance());
      json.writeEndObject();
    }
  }
}
