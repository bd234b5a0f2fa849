package org.hoursleft.agent.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.model.LimitText;
import org.hoursleft.formats.model.ModelFile;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.WearModel;
import org.jspecify.annotations.Nullable;

/** The keys of a part that say which model it runs, and from when its age counts. */
final class PartModel {
  private PartModel() {}

  static ModelFile read(Node part, Path folder) {
    Node file = part.find("model");
    Node limit = part.find("limit");
    Node standard = part.find("standard");
    if ((file == null ? 0 : 1) + (limit == null ? 0 : 1) + (standard == null ? 0 : 1) > 1) {
      throw part.error("give only one of model, limit and standard; a model holds its own limit");
    }
    Node direction = part.find("direction");
    if (limit != null) {
      return new ModelFile(WearModel.direct(readLimit(limit, direction), null), "", false);
    }
    if (direction != null) {
      throw direction.error("goes with 'limit'; a model holds its own direction");
    }
    if (standard != null) {
      return new ModelFile(ModelFile.readBody("standard", standard), "", false);
    }
    if (file == null) {
      throw part.error("give a model file as 'model', or a 'limit', or 'standard'");
    }
    Path path = AgentConfig.resolve(folder, file);
    try {
      return ModelFile.read(path);
    } catch (BadInput e) {
      throw file.error(String.valueOf(e.getMessage()));
    }
  }

  private static Limit readLimit(Node limit, @Nullable Node direction) {
    Direction way = Direction.TOWARDS_LIMIT;
    if (direction != null) {
      way = Direction.valueOf(direction.oneOf("rising", "falling").toUpperCase(Locale.ROOT));
    }
    List<String> texts = new ArrayList<>();
    for (Node item : limit.isList() ? limit.items() : Collections.singletonList(limit)) {
      texts.add(item.text());
    }
    try {
      return LimitText.parse(Column.VALUE, texts, way, limit::numberIn);
    } catch (IllegalArgumentException e) {
      throw limit.error(String.valueOf(e.getMessage()));
    }
  }

  static boolean isAgeUnknown(Node part) {
    Node installed = part.find("installed_at");
    return installed != null && installed.text().trim().equalsIgnoreCase("unknown");
  }

  /** 0 if it is not given or is unknown. */
  static double installedAtHours(Node part) {
    Node installed = part.find("installed_at");
    if (installed == null || isAgeUnknown(part)) {
      return 0;
    }
    if (installed.text().chars().noneMatch(Character::isDigit)) {
      throw installed.error(
          "'" + installed.text() + "' is not a number; give the working hours, or 'unknown'");
    }
    return installed.number();
  }
}
