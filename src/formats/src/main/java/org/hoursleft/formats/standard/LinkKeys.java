package org.hoursleft.formats.standard;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.input.Spelling;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.standard.Formula;
import org.hoursleft.prognosis.standard.Link;
import org.hoursleft.prognosis.standard.Parameter;
import org.hoursleft.prognosis.standard.Power;
import org.hoursleft.prognosis.standard.Ramp;
import org.hoursleft.prognosis.standard.Situation.Form;
import org.hoursleft.prognosis.standard.StandardModel;
import org.hoursleft.prognosis.standard.Term;

/** A known link: in the standard's letters for each situation, or as a list of terms. */
public final class LinkKeys {
  private final List<String> names;
  private final List<Term> terms = new ArrayList<>();
  private final List<Double> coefficients = new ArrayList<>();
  private double power = 1;

  private LinkKeys(List<Parameter> parameters) {
    names = parameters.stream().map(Parameter::name).collect(Collectors.toList());
  }

  /** Reads the key {@code link}; without it, the one parameter is the direct one. */
  public static Link read(Node body, List<Parameter> parameters) {
    Form form = StandardKeys.situation(body).form();
    boolean direct = parameters.size() == 1 && parameters.get(0).name().equals(Column.VALUE);
    if (body.find("link") == null && direct) {
      return Link.identity();
    }
    Node link = body.get("link");
    if (direct && link.entries().keySet().equals(Collections.singleton("error"))) {
      return new Link(
          Collections.singletonList(new Power(0, 1)),
          new double[] {1},
          1,
          link.get("error").notNegative());
    }
    return StandardKeys.checked(link, () -> new LinkKeys(parameters).read(link, form));
  }

  private Link read(Node link, Form form) {
    if (link.find("terms") != null) {
      link.allowKeys("terms", "power", "error", "covariance", "degrees_of_freedom");
      link.get("terms").items().forEach(this::addTerm);
      power = link.number("power", 1);
    } else {
      readLetters(link, form);
    }
    Node covariance = link.find("covariance");
    return new Link(
        terms,
        coefficients.stream().mapToDouble(Double::doubleValue).toArray(),
        power,
        link.get("error").notNegative(),
        covariance == null ? new double[0] : covariance.numbers(),
        link.number("degrees_of_freedom", Double.POSITIVE_INFINITY));
  }

  private void readLetters(Node link, Form form) {
    if (form == Form.POWER) {
      link.allowKeys("a", "beta", "error");
      add(new Power(0, beta(link)), link.get("a").number());
    } else if (form == Form.LINE_AND_POWER) {
      link.allowKeys("a", "b", "beta", "error");
      add(new Power(0, 1), link.get("a").number());
      add(new Power(0, link.get("beta").positive()), link.get("b").number());
    } else if (form == Form.CUBIC) {
      link.allowKeys("a", "error");
      add(new Power(0, 1), link.get("a").number());
    } else if (form == Form.FORMULA) {
      link.allowKeys("formula", "error");
      add(formula(link.get("formula")), 1);
    } else {
      readSum(link, form == Form.MONOTONE);
    }
  }

  /** The key {@code beta}, by default 1. */
  public static double beta(Node link) {
    return link.find("beta") == null ? 1 : link.get("beta").positive();
  }

  private void readSum(Node link, boolean roots) {
    if (roots) {
      link.allowKeys("coefficients", "constant", "exponents", "error");
      power = link.get("exponents").get(Column.VALUE).positive();
    } else {
      link.allowKeys("coefficients", "constant", "error");
    }
    link.get("coefficients").allowKeys(names.toArray(new String[0]));
    for (int j = 0; j < names.size(); j++) {
      double exponent = roots ? link.get("exponents").get(names.get(j)).positive() : 1;
      add(new Power(j, 1 / exponent), link.get("coefficients").get(names.get(j)).number());
    }
    if (link.find("constant") != null) {
      add(Power.CONSTANT, link.get("constant").number());
    }
  }

  private void addTerm(Node node) {
    node.allowKeys("coefficient", "of", "power", "knots", "formula");
    Map<String, Node> keys = node.entries();
    Term term = Power.CONSTANT;
    if (keys.containsKey("formula")) {
      term = formula(node.get("formula"));
    } else if (keys.containsKey("knots")) {
      double[] knots = node.get("knots").numbers();
      if (knots.length != 3) {
        throw node.get("knots").error("expected three numbers");
      }
      term = new Ramp(indexOf(node.get("of")), knots[0], knots[1], knots[2]);
    } else if (keys.containsKey("of") || keys.containsKey("power")) {
      term = new Power(indexOf(node.get("of")), node.number("power", 1));
    }
    add(term, node.get("coefficient").number());
  }

  private Term formula(Node node) {
    return StandardKeys.checked(node, () -> new Formula(node.text(), names));
  }

  private int indexOf(Node name) {
    if (!names.contains(name.text())) {
      throw name.error("not a parameter; " + Spelling.hint(name.text(), names));
    }
    return names.indexOf(name.text());
  }

  private void add(Term term, double coefficient) {
    terms.add(term);
    coefficients.add(coefficient);
  }

  /** Writes the field {@code link}, as a list of terms, into an open object. */
  public static void write(StandardModel model, JsonGenerator json) throws IOException {
    Link link = model.link();
    json.writeObjectFieldStart("link");
    json.writeArrayFieldStart("terms");
    for (int k = 0; k < link.size(); k++) {
      json.writeStartObject();
      JsonOutput.number(json, "coefficient", link.coefficient(k));
      writeTerm(link.term(k), model.parameters(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
    JsonOutput.number(json, "power", link.power());
    JsonOutput.number(json, "error", link.error());
    if (link.covariance().length > 0) {
      JsonOutput.numbers(json, "covariance", link.covariance());
    }
    if (Double.isFinite(link.degreesOfFreedom())) {
      JsonOutput.number(json, "degrees_of_freedom", link.degreesOfFreedom());
    }
    json.writeEndObject();
  }

  private static void writeTerm(Term term, List<Parameter> parameters, JsonGenerator json)
      throws IOException {
    if (term instanceof Formula) {
      json.writeStringField("formula", ((Formula) term).text());
    } else if (term instanceof Ramp) {
      json.writeStringField("of", parameters.get(((Ramp) term).parameter()).name());
      JsonOutput.numbers(json, "knots", ((Ramp) term).knots());
    } else if (((Power) term).exponent() != 0) {
      json.writeStringField("of", parameters.get(((Power) term).parameter()).name());
      JsonOutput.number(json, "power", ((Power) term).exponent());
    }
  }
}
