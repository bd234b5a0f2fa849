package org.hoursleft.fleet.learning;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.TTest;
import org.hoursleft.analysis.backtest.Backtest;
import org.hoursleft.analysis.backtest.Backtest.Protocol;
import org.hoursleft.analysis.backtest.Estimate;
import org.hoursleft.analysis.backtest.Score;
import org.hoursleft.analysis.backtest.Trial;
import org.hoursleft.analysis.history.History;
import org.hoursleft.analysis.training.Recipe;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.model.ModelFile;
import org.jspecify.annotations.Nullable;

/**
 * Retraining against the model in use, on the same units at the same ages. Retraining is scored by
 * cross-validation, so never on a unit that it has learned from.
 */
final class Comparison {
  private static final double SIGNIFICANCE = 0.05;
  private static final int LEAST_UNITS = 3;

  private Comparison() {}

  /**
   * The model in use is played from its file if there is one; if not, its forecasts stand for it.
   */
  static ObjectNode of(Lives lives, Recipe recipe, String currentId, @Nullable ModelFile current) {
    List<History> histories = lives.histories(recipe.toFailure());
    ObjectNode json = Json.object().put("units", histories.size());
    json.putArray("scores");
    Score retrained;
    Score old;
    try {
      retrained = Backtest.crossValidate(histories, recipe, Protocol.USUAL, () -> {}).get(0);
      old =
          current == null
              ? recorded(retrained, lives, currentId)
              : Backtest.score(current.model(), histories, recipe.limits(), Protocol.USUAL).get(0);
    } catch (BadInput e) {
      return conclude(json, "unchecked", "It cannot be checked yet: " + e.getMessage() + ".");
    }
    if (old.forecasts() == 0) {
      add(json, "retrained", null, retrained);
      String why = "The model in use gave no forecasts for these parts, so there is no comparison.";
      return conclude(json, "unchecked", why);
    }
    retrained = whereGiven(retrained, old);
    old = whereGiven(old, retrained);
    add(json, "retrained", null, retrained);
    add(json, current == null ? "recorded" : "file", currentId, old);
    return judge(json, retrained, old);
  }

  private static Score recorded(Score like, Lives lives, String model) {
    Map<String, Life> units =
        lives.all().stream().collect(Collectors.toMap(life -> life.unit, Function.identity()));
    List<Trial> trials = new ArrayList<>();
    for (Trial trial : like.trials()) {
      Life life = units.get(trial.unit());
      Estimate said = life == null ? null : life.said(model, trial.age());
      if (said != null) {
        trials.add(new Trial(trial.unit(), trial.percent(), trial.age(), trial.life(), said));
      }
    }
    return new Score(model, trials);
  }

  /** Keeps the trials in which the other gave a forecast, so that declining earns nothing. */
  private static Score whereGiven(Score score, Score other) {
    Function<Trial, String> key = trial -> trial.percent() + " " + trial.unit();
    var given = other.trials().stream().filter(Trial::given).map(key).collect(Collectors.toSet());
    return new Score(
        score.method(),
        score.trials().stream().filter(trial -> given.contains(key.apply(trial))).toList());
  }

  /** A paired t-test on each unit's mean error, since one unit's forecasts err together. */
  private static ObjectNode judge(ObjectNode json, Score retrained, Score old) {
    double[] gains =
        old.trials().stream()
            .map(Trial::unit)
            .distinct()
            .mapToDouble(unit -> errorOn(unit, old) - errorOn(unit, retrained))
            .filter(Double::isFinite)
            .toArray();
    String on =
        " on the " + gains.length + (gains.length == 1 ? " part" : " parts") + " that wore out.";
    if (gains.length < LEAST_UNITS || !(new TTest().tTest(0, gains) < SIGNIFICANCE)) {
      return conclude(json, "unclear", "No clear difference from the model in use" + on);
    }
    return StatUtils.mean(gains) > 0
        ? conclude(json, "better", "Better than the model in use" + on)
        : conclude(json, "worse", "Worse than the model in use" + on);
  }

  private static double errorOn(String unit, Score score) {
    return new Score(unit, score.trials().stream().filter(t -> t.unit().equals(unit)).toList())
        .error();
  }

  private static ObjectNode conclude(ObjectNode json, String outcome, String verdict) {
    return json.put("outcome", outcome).put("verdict", verdict);
  }

  private static void add(ObjectNode json, String source, @Nullable String model, Score score) {
    json.withArray("scores")
        .addObject()
        .put("source", source)
        .put("model", model)
        .put("error", Json.known(score.error()))
        .put("coverage", Json.known(score.coverage()))
        .put("forecasts", score.forecasts());
  }
}
