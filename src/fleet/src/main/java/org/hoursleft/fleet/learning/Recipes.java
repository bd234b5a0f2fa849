package org.hoursleft.fleet.learning;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.training.Recipe;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.model.ModelFile;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.wear.Limit;
import org.jspecify.annotations.Nullable;

/** Works out what to learn, so that the new model reads the same columns as the one in use. */
final class Recipes {
  private Recipes() {}

  /** From the model's file if the monitor has it, or else from what its forecasts give away. */
  static Recipe of(
      @Nullable ModelFile current, String currentId, JsonNode forecast, Lives lives, double limit) {
    Recipe recipe = current == null ? null : Recipe.like(current.model());
    if (recipe == null) {
      if (lives.hasOwnBaseline(currentId)) {
        throw new BadInput(
            "the model in use judges each part against its own baseline, so no one limit fits them all;"
                + " add the file of that model so that its form is known, or export the histories for 'hoursleft train'");
      }
      recipe = guess(forecast, lives.histories(false), limit);
    }
    if (Double.isNaN(limit)) {
      return recipe;
    }
    if (recipe.limits().size() > 1 || recipe.toFailure()) {
      throw new BadInput("this model has no single limit to change");
    }
    Limit old = recipe.limits().get(0);
    if (old.isRelative()) {
      throw new BadInput(
          "this model judges each part against its own baseline; leave the limit empty to keep that,"
              + " or export the histories for 'hoursleft train'");
    }
    return Recipe.of(
        new Limit(old.name(), limit, old.direction()), recipe.from(), recipe.conditions());
  }

  private static Recipe guess(JsonNode forecast, List<History> histories, double given) {
    double limit = Double.isNaN(given) ? Json.number(forecast, "limit") : given;
    List<String> columns =
        histories.stream().flatMap(history -> history.columns().stream()).distinct().toList();
    if (Double.isNaN(limit) || forecast.has("parameter") || !columns.contains(Column.VALUE)) {
      throw new BadInput(
          "these records hold no readings or inspections of one 'value' with a limit; record"
              + " inspections, or add the file of the model in use so that its form is known");
    }
    List<String> from = new ArrayList<>();
    forecast.path("indirect").fieldNames().forEachRemaining(from::add);
    from.remove(Column.VALUE);
    List<String> conditions = new ArrayList<>();
    forecast.path("observation").fieldNames().forEachRemaining(conditions::add);
    conditions.remove(Column.VALUE);
    conditions.removeAll(from);
    return Recipe.of(Recipe.direct(limit).limits().get(0), from, conditions);
  }
}
