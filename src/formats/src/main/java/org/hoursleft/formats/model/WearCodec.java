package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.hoursleft.formats.input.Node;
import org.hoursleft.prognosis.Model;

final class WearCodec implements ModelCodec {
  @Override
  public String kind() {
    return "wear";
  }

  @Override
  public boolean handles(Model model) {
    return false;
  }

  @Override
  public Model read(Node body) {
    throw body.error("not built yet");
  }

  @Override
  public void write(Model model, JsonGenerator json) throws IOException {
    throw new IOException("not built yet");
  }
}
