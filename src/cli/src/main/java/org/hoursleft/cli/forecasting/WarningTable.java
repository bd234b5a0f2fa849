package org.hoursleft.cli.forecasting;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hoursleft.analysis.backtest.WarningRules;
import org.hoursleft.analysis.backtest.WarningScore;
import org.hoursleft.formats.output.TextTable;

/** The warnings of a backtest by method, for people or as JSON. */
record WarningTable(Map<String, WarningScore> scores, WarningRules rules) {
  static final List<String> HEADER =
      List.of("method", "warned in time", "before the end", "median lead", "false", "urgent early");

  List<Object[]> rows() {
    return scores.entrySet().stream().map(one -> row(one.getKey(), one.getValue())).toList();
  }

  private static Object[] row(String method, WarningScore score) {
    return new Object[] {
      method,
      score.warnedInTime() + " of " + score.failures(),
      score.warnedBeforeEnd() + " of " + score.failures(),
      String.format(Locale.ROOT, "%.1f %%", 100 * score.medianLead()),
      score.falseWarnings() + " of " + score.watchedLong(),
      score.urgentEarly() + " of " + score.units()
    };
  }

  List<String> legend() {
    return List.of(
        "before the end: failures with a warning at any time, even one that lapsed",
        "median lead: share of life for which the last warning stood; 0 if none did",
        "urgent early: units that were urgent or worn in the first half of their life or record");
  }

  String text() {
    TextTable table = new TextTable(HEADER.toArray(String[]::new));
    rows().forEach(table::row);
    return table + "\n" + ScoreTable.wrapped(rules.describe()) + String.join("\n", legend()) + "\n";
  }

  /** Null for a method that has no states. */
  void write(String method, JsonGenerator json) throws IOException {
    WarningScore score = scores.get(method);
    if (score == null) {
      json.writeNullField("warnings");
      return;
    }
    json.writeObjectFieldStart("warnings");
    score.writeFields(json);
    json.writeEndObject();
  }
}
