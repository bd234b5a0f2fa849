package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.wear.Compensation;
import org.hoursleft.prognosis.wear.Compensation.Condition;
import org.hoursleft.prognosis.wear.CurveTerm;
import org.hoursleft.prognosis.wear.OperatingRegime;

/** A parameter's keys {@code conditions}, and from version 2 {@code regimes} and {@code curve}. */
final class ConditionsJson {
  private interface Fields<T> {
    void write(T item) throws IOException;
  }

  private ConditionsJson() {}

  static Compensation read(Node parameter) {
    List<Condition> conditions = readList(parameter, "conditions", ConditionsJson::readCondition);
    List<String> names = conditions.stream().map(Condition::name).collect(Collectors.toList());
    return new Compensation(
        conditions,
        readList(parameter, "regimes", ConditionsJson::readRegime),
        readList(parameter, "curve", term -> readTerm(term, names)));
  }

  private static <T> List<T> readList(Node parameter, String key, Function<Node, T> reader) {
    Node list = parameter.find(key);
    List<T> read = new ArrayList<>();
    for (Node item : list == null ? Collections.<Node>emptyList() : list.items()) {
      read.add(WearParts.checked(item, reader));
    }
    return read;
  }

  private static Condition readCondition(Node node) {
    node.allowKeys("name", "reference", "shifts", "factors");
    return new Condition(
        node.get("name").text(),
        node.get("reference").number(),
        node.get("shifts").numbers(),
        node.get("factors").numbers());
  }

  private static OperatingRegime readRegime(Node node) {
    node.allowKeys("low", "high", "shifts", "factors");
    return new OperatingRegime(
        node.get("low").numbers(),
        node.get("high").numbers(),
        node.get("shifts").numbers(),
        node.get("factors").numbers());
  }

  private static CurveTerm readTerm(Node node, List<String> names) {
    node.allowKeys("of", "knots", "side", "shifts", "factors");
    String side = node.get("side").oneOf("below", "above", "both");
    return new CurveTerm(
        node.get("of").items().stream().mapToInt(name -> names.indexOf(name.text())).toArray(),
        node.get("knots").numbers(),
        CurveTerm.Side.valueOf(side.toUpperCase(Locale.ROOT)),
        node.get("shifts").numbers(),
        node.get("factors").numbers());
  }

  static void write(Compensation compensation, JsonGenerator json) throws IOException {
    writeList(
        json,
        "conditions",
        compensation.conditions(),
        condition -> {
          json.writeStringField("name", condition.name());
          JsonOutput.number(json, "reference", condition.reference());
          writeEffects(json, condition.shifts(), condition.factors());
        });
    writeList(
        json,
        "regimes",
        compensation.regimes(),
        regime -> {
          JsonOutput.numbers(json, "low", regime.lows());
          JsonOutput.numbers(json, "high", regime.highs());
          writeEffects(json, regime.shifts(), regime.factors());
        });
    writeList(
        json,
        "curve",
        compensation.curve(),
        term -> {
          json.writeArrayFieldStart("of");
          for (int place : term.conditions()) {
            json.writeString(compensation.conditions().get(place).name());
          }
          json.writeEndArray();
          JsonOutput.numbers(json, "knots", term.knots());
          json.writeStringField("side", term.side().name().toLowerCase(Locale.ROOT));
          writeEffects(json, term.shifts(), term.factors());
        });
  }

  private static <T> void writeList(JsonGenerator json, String key, List<T> items, Fields<T> fields)
      throws IOException {
    if (items.isEmpty()) {
      return;
    }
    json.writeArrayFieldStart(key);
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private static void writeEffects(JsonGenerator json, double[] shifts, double[] factors)
      throws IOException {
    JsonOutput.numbers(json, "shifts", shifts);
    JsonOutput.numbers(json, "factors", factors);
  }
}
