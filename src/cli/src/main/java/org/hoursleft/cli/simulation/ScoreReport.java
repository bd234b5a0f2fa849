package org.hoursleft.cli.simulation;

import static org.hoursleft.simulator.score.Scorecard.percent;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToIntFunction;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.formats.output.TextTable;
import org.hoursleft.simulator.score.Scorecard;
import org.hoursleft.simulator.score.Scorecard.Row;

/** What {@code --verify} prints. In JSON the total and the verdict are the last two lines. */
record ScoreReport(Printer printer) {
  /** Prints the scores and what was missed, and returns the exit code. */
  int verdict(Scorecard card) {
    List<Row> rows = new ArrayList<>(card.rows());
    rows.forEach(row -> json("score", row));
    card.rowsApart().forEach(row -> json("score_apart", row));
    rows.add(card.total());
    printer.text(table(rows));
    remarks(card.rows());
    if (!card.rowsApart().isEmpty()) {
      printer.text("Not judged: parts of unknown age, watched for under a third of their life.\n");
      printer.text(table(card.rowsApart()));
    }
    alarms(card.alarms());
    json("score", card.total());
    List<String> misses = card.misses();
    printer.result(
        misses.isEmpty()
            ? "Passed, on simulated machines."
            : "MISSED: " + String.join("\nMISSED: ", misses),
        "verdict",
        fields -> {
          fields.writeBooleanField("passed", misses.isEmpty());
          fields.writeFieldName("misses");
          fields.writeArray(misses.toArray(String[]::new), 0, misses.size());
        });
    return misses.isEmpty() ? 0 : 1;
  }

  private static String table(List<Row> rows) {
    TextTable table =
        new TextTable(
            "machine",
            "part",
            "lives",
            "stated",
            "covered",
            "error",
            "warned",
            "false urgent",
            "too soon",
            "changes",
            "steps back");
    for (Row row : rows) {
      table.row(
          row.machine(),
          row.part(),
          row.lives(),
          percent(row.estimated()),
          percent(row.coverage()),
          percent(row.error()),
          percent(row.warned()),
          percent(row.falseUrgent()),
          row.tooSoon(),
          tenths(row.changes()),
          tenths(row.stepsBack()));
    }
    return table.toString();
  }

  private void remarks(List<Row> rows) {
    List<String> few =
        rows.stream()
            .filter(row -> !row.isCoverageJudged())
            .map(row -> row.part() + " of " + row.machine())
            .toList();
    if (!few.isEmpty()) {
      printer.text("Too few lives to judge coverage: " + String.join(", ", few) + ".\n");
    }
    if (sum(rows, Row::tooSoon) > 0) {
      printer.text(
          "Too soon: failures within 100 hours of the agent's fitting. They are left out of 'warned'.\n");
    }
    if (sum(rows, Row::unwarned) > 0) {
      printer.text(
          "Failures not warned of in time: "
              + sum(rows, Row::unwarned)
              + ", of which "
              + sum(rows, Row::unwarnedSudden)
              + " followed sudden damage.\n");
    }
  }

  private void alarms(List<Scorecard.Alarms> alarms) {
    TextTable table = new TextTable("machine", "alarm", "raised", "false");
    for (Scorecard.Alarms alarm : alarms) {
      table.row(alarm.machine(), alarm.name(), alarm.raised(), alarm.falsely());
      printer.onlyJson(
          "alarms",
          fields -> {
            fields.writeStringField("machine", alarm.machine());
            fields.writeStringField("alarm", alarm.name());
            fields.writeNumberField("raised", alarm.raised());
            fields.writeNumberField("false", alarm.falsely());
          });
    }
    printer.text(alarms.isEmpty() ? "No alarm was raised.\n" : table.toString());
  }

  private void json(String type, Row row) {
    printer.onlyJson(
        type,
        fields -> {
          fields.writeStringField("machine", row.machine());
          fields.writeStringField("part", row.part());
          fields.writeNumberField("lives", row.lives());
          fields.writeNumberField("failures", row.failures());
          fields.writeNumberField("forecasts", row.forecasts());
          JsonOutput.number(fields, "stated", Digits.round(row.estimated(), 4));
          JsonOutput.number(fields, "covered", Digits.round(row.coverage(), 4));
          JsonOutput.number(fields, "error", Digits.round(row.error(), 4));
          JsonOutput.number(fields, "warned", Digits.round(row.warned(), 4));
          JsonOutput.number(fields, "false_urgent", Digits.round(row.falseUrgent(), 4));
          fields.writeBooleanField("enough_for_coverage", row.isCoverageJudged());
          fields.writeNumberField("too_soon", row.tooSoon());
          fields.writeNumberField("unwarned", row.unwarned());
          fields.writeNumberField("unwarned_sudden", row.unwarnedSudden());
          JsonOutput.number(fields, "changes", Digits.round(row.changes(), 4));
          JsonOutput.number(fields, "steps_back", Digits.round(row.stepsBack(), 4));
        });
  }

  private static int sum(List<Row> rows, ToIntFunction<Row> count) {
    return rows.stream().mapToInt(count).sum();
  }

  private static String tenths(double mean) {
    return Double.isNaN(mean) ? "-" : String.format(Locale.ROOT, "%.1f", mean);
  }
}
