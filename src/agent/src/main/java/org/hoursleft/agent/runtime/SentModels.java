package org.hoursleft.agent.runtime;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.state.Sections;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.model.ModelFile;

/**
 * Models that came by a signed command. Each stands in for the config's model until that one is
 * changed, so the newer decision wins, whether it was made in the office or in the shed.
 */
final class SentModels {
  private SentModels() {}

  /** The config's parts, each with the model that should run. */
  static List<PartConfig> apply(AgentConfig config, Sections stored, List<String> problems) {
    List<PartConfig> parts = new ArrayList<>(config.parts());
    for (int i = 0; i < parts.size(); i++) {
      String text = stored.text(sectionOf(parts.get(i)));
      try {
        if (!text.isEmpty()) {
          parts.set(i, config.withModel(i, ModelFile.parse(text, "the model that was sent")));
        }
      } catch (BadInput e) {
        problems.add(parts.get(i).name() + ": runs the config's model, since " + e.getMessage());
      }
    }
    return parts;
  }

  /** The stored models that still stand, with this text for one part. */
  static Sections with(AgentConfig config, Sections stored, int part, String text) {
    Sections changed = new Sections();
    for (int i = 0; i < config.parts().size(); i++) {
      String section = sectionOf(config.parts().get(i));
      changed.putText(section, i == part ? text : stored.text(section));
    }
    return changed;
  }

  private static String sectionOf(PartConfig configured) {
    return Sections.name("model", configured.name(), configured.modelId());
  }
}
