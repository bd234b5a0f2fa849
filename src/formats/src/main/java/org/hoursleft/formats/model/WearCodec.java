package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.FirstLimitModel;
import org.hoursleft.prognosis.wear.Fleet;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.Link;
import org.hoursleft.prognosis.wear.LinkError;
import org.hoursleft.prognosis.wear.WearModel;

/** The default forecaster's models: one or more parameters, each with its limit. */
final class WearCodec implements ModelCodec {
  @Override
  public String kind() {
    return "wear";
  }

  @Override
  public boolean handles(Model model) {
    return model instanceof WearModel || model instanceof FirstLimitModel;
  }

  @Override
  public Model read(Node body) {
    body.allowKeys("parameters");
    List<WearModel> parameters = new ArrayList<>();
    for (Node item : body.get("parameters").items()) {
      parameters.add(WearParts.checked(item, WearCodec::readParameter));
    }
    return parameters.size() == 1 ? parameters.get(0) : new FirstLimitModel(parameters);
  }

  @Override
  public void write(Model model, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("parameters");
    for (WearModel parameter : parametersOf(model)) {
      json.writeStartObject();
      writeParameter(parameter, json);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  @Override
  public int versionFor(Model model) {
    return parametersOf(model).stream().anyMatch(WearCodec::needsVersionTwo) ? 2 : 1;
  }

  private static boolean needsVersionTwo(WearModel model) {
    return model.limit().isRelative()
        || !model.compensation().regimes().isEmpty()
        || FleetJson.needsVersionTwo(model.fleet());
  }

  private static List<WearModel> parametersOf(Model model) {
    return model instanceof WearModel
        ? Collections.singletonList((WearModel) model)
        : ((FirstLimitModel) model).parameters();
  }

  private static WearModel readParameter(Node node) {
    node.allowKeys(
        "name",
        "limit",
        "baseline_share",
        "direction",
        "to_failure",
        "link",
        "link_error",
        "conditions",
        "regimes",
        "curve",
        "fleet");
    Node link = node.find("link");
    Node fleet = node.find("fleet");
    Limit limit = readLimit(node);
    boolean needsError = link != null && !limit.isFailure();
    return new WearModel(
        limit,
        fleet == null ? null : WearParts.checked(fleet, FleetJson::read),
        link == null ? null : WearParts.checked(link, LinkJson::read),
        needsError
            ? WearParts.checked(node.get("link_error"), LinkJson::readError)
            : LinkError.NONE,
        ConditionsJson.read(node));
  }

  private static Limit readLimit(Node node) {
    if (node.flag("to_failure", false)) {
      if (node.find("limit") != null || node.find("baseline_share") != null) {
        throw node.get(node.find("limit") == null ? "baseline_share" : "limit")
            .error("a model that runs to failure has no limit");
      }
      return Limit.FAILURE;
    }
    Node direction = node.find("direction");
    Node share = node.find("baseline_share");
    if (share != null && direction != null) {
      throw direction.error("leave it out: baseline_share tells the direction");
    }
    if (share != null) {
      return Limit.ofBaseline(
          node.text("name", Column.VALUE), share.number(), node.number("limit", Double.NaN));
    }
    return new Limit(
        node.text("name", Column.VALUE),
        node.get("limit").number(),
        direction == null
            ? Direction.TOWARDS_LIMIT
            : Direction.valueOf(direction.oneOf("rising", "falling").toUpperCase(Locale.ROOT)));
  }

  private static void writeParameter(WearModel model, JsonGenerator json) throws IOException {
    Limit limit = model.limit();
    if (limit.isFailure()) {
      json.writeBooleanField("to_failure", true);
    } else {
      json.writeStringField("name", limit.name());
      if (!Double.isNaN(limit.level())) {
        JsonOutput.number(json, "limit", limit.level());
      }
      if (limit.isRelative()) {
        JsonOutput.number(json, "baseline_share", limit.baselineShare());
      } else if (limit.direction() != Direction.TOWARDS_LIMIT) {
        json.writeStringField("direction", limit.direction().name().toLowerCase(Locale.ROOT));
      }
    }
    Link link = model.link();
    if (link != null) {
      LinkJson.write(link, json);
      if (!limit.isFailure()) {
        LinkJson.writeError(model.linkError(), json);
      }
    }
    ConditionsJson.write(model.compensation(), json);
    Fleet fleet = model.fleet();
    if (fleet != null) {
      FleetJson.write(fleet, json);
    }
  }
}
