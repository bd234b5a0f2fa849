package org.hoursleft.cli.forecasting;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hoursleft.analysis.backtest.Score;
import org.hoursleft.analysis.backtest.Trial;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.formats.output.TextTable;

/** The figures of a backtest, for people or as JSON. The cap is NaN if there is none. */
record ScoreTable(List<Score> scores, int units, double cap) {
  private static final int FEW_UNITS = 8;

  private record Figure(String key, int decimals, String meaning, ToDoubleFunction<Score> value) {
    String heading() {
      return key.replace("prognostic_", "");
    }
  }

  private List<Figure> figures() {
    List<Figure> figures =
        new ArrayList<>(
            List.of(
                new Figure(
                    "error",
                    3,
                    "mean |p50 - truth| / life, at 30, 50, 70 and 90 % of life",
                    Score::error),
                new Figure(
                    "coverage",
                    2,
                    "share of truths within p10..p90; 0.80 is ideal",
                    Score::coverage),
                new Figure("width", 2, "mean (p90 - p10) / life", Score::width),
                new Figure(
                    "alpha_lambda", 2, "share of p50 within 20 % of the truth", Score::alphaLambda),
                new Figure(
                    "prognostic_horizon",
                    2,
                    "share of life left once p50 stays within 10 % of life",
                    Score::prognosticHorizon)));
    if (!Double.isNaN(cap)) {
      figures.add(
          new Figure(
              "capped_rmse",
              2,
              "at every 5 % of life, capped at " + Digits.text(cap),
              score -> score.cappedRmse(cap)));
    }
    return figures;
  }

  String scope() {
    long checked = scores.get(0).trials().stream().map(Trial::unit).distinct().count();
    return checked
        + " of "
        + units
        + " units reached the end of life and were forecast."
        + (checked < FEW_UNITS ? " That is too few to rank the methods." : "");
  }

  String[] header() {
    return Stream.concat(
            Stream.of("method", "forecasts", "declined"), figures().stream().map(Figure::heading))
        .toArray(String[]::new);
  }

  List<Object[]> rows() {
    List<Object[]> rows = new ArrayList<>();
    for (Score score : scores) {
      List<Object> cells =
          new ArrayList<>(List.of(score.method(), score.forecasts(), score.declined()));
      for (Figure figure : figures()) {
        double value = figure.value.applyAsDouble(score);
        cells.add(
            Double.isNaN(value)
                ? (Object) value
                : new BigDecimal(String.format(Locale.ROOT, "%." + figure.decimals + "f", value)));
      }
      rows.add(cells.toArray());
    }
    return rows;
  }

  List<String> legend() {
    return Stream.concat(
            Stream.of("declined: the method gave no number; such cases count in no mean"),
            figures().stream().map(figure -> figure.heading() + ": " + figure.meaning))
        .toList();
  }

  String text() {
    TextTable table = new TextTable(header());
    rows().forEach(table::row);
    return scope() + "\n\n" + table + "\n" + String.join("\n", legend()) + "\n";
  }

  String json() {
    return scores.stream().map(this::json).collect(Collectors.joining("\n", "", "\n"));
  }

  private String json(Score score) {
    return JsonOutput.line(
        json -> {
          json.writeStringField("method", score.method());
          json.writeNumberField("forecasts", score.forecasts());
          json.writeNumberField("declined", score.declined());
          for (Figure figure : figures()) {
            JsonOutput.number(json, figure.key, Digits.round(figure.value.applyAsDouble(score), 6));
          }
        });
  }
}
