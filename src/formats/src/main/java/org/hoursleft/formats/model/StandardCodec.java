package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.standard.LinkKeys;
import org.hoursleft.formats.standard.StandardKeys;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.standard.Parameter;
import org.hoursleft.prognosis.standard.StandardModel;

final class StandardCodec implements ModelCodec {
  @Override
  public String kind() {
    return "standard";
  }

  @Override
  public boolean handles(Model model) {
    return model instanceof StandardModel;
  }

  @Override
  public Model read(Node body) {
    Node pairs = body.find("pairs");
    if (pairs != null) {
      throw pairs.error("fit the link first, with 'hoursleft standard CASE.yaml -o MODEL.json'");
    }
    StandardKeys.allow(body);
    List<Parameter> parameters = StandardKeys.parameters(body);
    return StandardKeys.model(
        body, parameters, LinkKeys.read(body, parameters), StandardKeys.printed(body));
  }

  @Override
  public void write(Model model, JsonGenerator json) throws IOException {
    StandardKeys.write((StandardModel) model, json);
  }
}
