package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.wear.Curve;
import org.hoursleft.prognosis.wear.Link;
import org.hoursleft.prognosis.wear.LinkError;
import org.hoursleft.prognosis.wear.Spread;

/** The objects {@code link} and {@code link_error} of a wear model. */
final class LinkJson {
  private LinkJson() {}

  static Link read(Node node) {
    node.allowKeys("constant", "terms", "outer");
    List<Link.Term> terms = new ArrayList<>();
    for (Node term : node.get("terms").items()) {
      term.allowKeys("column", "coefficient", "exponent", "share");
      terms.add(
          new Link.Term(
              term.get("column").text(),
              term.get("coefficient").number(),
              term.number("exponent", 1),
              term.number("share", 1)));
    }
    Node outer = node.find("outer");
    return new Link(
        node.number("constant", 0), terms, outer == null ? null : WearParts.readCurve(outer));
  }

  static LinkError readError(Node node) {
    node.allowKeys(
        "offset_sd", "gain_sd", "inspection_sd", "baseline", "baseline_effect", "new_until_age");
    double offsetSd = node.get("offset_sd").notNegative();
    Node baseline = node.find("baseline");
    return new LinkError(
        offsetSd,
        node.number("gain_sd", 0),
        node.number("inspection_sd", LinkError.offset(offsetSd).inspectionSd()),
        baseline == null ? new Spread(0, 0) : WearParts.readSpread(baseline),
        node.number("baseline_effect", 0),
        node.number("new_until_age", 0));
  }

  static void write(Link link, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("link");
    JsonOutput.number(json, "constant", link.constant());
    json.writeArrayFieldStart("terms");
    for (Link.Term term : link.terms()) {
      json.writeStartObject();
      json.writeStringField("column", term.column());
      JsonOutput.number(json, "coefficient", term.coefficient());
      JsonOutput.number(json, "exponent", term.exponent());
      JsonOutput.number(json, "share", term.share());
      json.writeEndObject();
    }
    json.writeEndArray();
    Curve outer = link.outer();
    if (outer != null) {
      WearParts.write(json, "outer", outer);
    }
    json.writeEndObject();
  }

  static void writeError(LinkError error, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("link_error");
    JsonOutput.number(json, "offset_sd", error.offsetSd());
    JsonOutput.number(json, "gain_sd", error.gainSd());
    JsonOutput.number(json, "inspection_sd", error.inspectionSd());
    WearParts.write(json, "baseline", error.baseline());
    JsonOutput.number(json, "baseline_effect", error.baselineEffect());
    JsonOutput.number(json, "new_until_age", error.newUntilAge());
    json.writeEndObject();
  }
}
