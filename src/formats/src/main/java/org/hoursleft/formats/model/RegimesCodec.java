package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.usage.Regime;
import org.hoursleft.prognosis.usage.RegimesModel;

/** Life consumed by hours in load regimes. */
final class RegimesCodec implements ModelCodec {
  private static final double USUAL_SCATTER = 0.3;

  @Override
  public String kind() {
    return "regimes";
  }

  @Override
  public boolean handles(Model model) {
    return model instanceof RegimesModel;
  }

  @Override
  public Model read(Node body) {
    body.allowKeys("regimes", "exponent", "scatter");
    List<Node> items = body.get("regimes").items();
    boolean anyShare = items.stream().anyMatch(item -> item.find("share") != null);
    List<Regime> regimes = new ArrayList<>();
    for (Node item : items) {
      item.allowKeys("name", "life_hours", "share", "life_uncertainty");
      try {
        regimes.add(
            new Regime(
                item.get("name").text(),
                item.get("life_hours").positive(),
                anyShare ? item.get("share").notNegative() : 1,
                item.number("life_uncertainty", 0)));
      } catch (IllegalArgumentException e) {
        throw item.error(String.valueOf(e.getMessage()));
      }
    }
    return new RegimesModel(
        regimes, body.number("exponent", 1), body.number("scatter", USUAL_SCATTER));
  }

  @Override
  public void write(Model model, JsonGenerator json) throws IOException {
    RegimesModel regimes = (RegimesModel) model;
    JsonOutput.number(json, "exponent", regimes.exponent());
    JsonOutput.number(json, "scatter", regimes.scatter());
    json.writeArrayFieldStart("regimes");
    for (Regime regime : regimes.regimes()) {
      json.writeStartObject();
      json.writeStringField("name", regime.name());
      JsonOutput.number(json, "life_hours", regime.lifeHours());
      JsonOutput.number(json, "share", regime.share());
      JsonOutput.number(json, "life_uncertainty", regime.lifeUncertainty());
      json.writeEndObject();
    }
    json.writeEndArray();
  }
}
