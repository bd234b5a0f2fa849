package org.hoursleft.cli.forecasting;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hoursleft.analysis.training.LinkFormula;
import org.hoursleft.formats.console.CommandRunner;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.model.LimitText;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.Link;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags that say where a life ends, and how a known link leads there. */
final class LimitFlags {
  @Option(
      names = "--limit",
      paramLabel = "[COLUMN=]L",
      description =
          "The limit of 'value': a level, or a share of each unit's first readings such as 55%%."
              + " Repeat it, with column names if need be, when the first of several limits decides.")
  private List<String> limits = new ArrayList<>();

  @Option(
      names = "--direction",
      paramLabel = "rising|falling",
      description = "Which way the value wears. Default: as the readings show.")
  private @Nullable String direction;

  @Option(
      names = "--link",
      paramLabel = "FORMULA",
      description = "A known link from indirect columns to the value: '0.1 + 0.004*blowby^1.5'.")
  private @Nullable String link;

  @Option(
      names = "--link-sd",
      paramLabel = "S",
      description = "The known link's error, as a standard deviation of the value.")
  private @Nullable Double linkSd;

  boolean given() {
    return !limits.isEmpty() || direction != null || link != null || linkSd != null;
  }

  List<Limit> limits() {
    Map<String, List<String>> byColumn = new LinkedHashMap<>();
    for (String text : limits) {
      int equals = text.lastIndexOf('=');
      String column = equals < 0 ? Column.VALUE : text.substring(0, equals).strip();
      byColumn.computeIfAbsent(column, unused -> new ArrayList<>()).add(text.substring(equals + 1));
    }
    List<Limit> parsed =
        byColumn.entrySet().stream().map(one -> parse(one.getKey(), one.getValue())).toList();
    if (link != null && parsed.size() > 1) {
      throw new BadInput("--link leads to one column, so it takes one --limit");
    }
    return parsed;
  }

  @Nullable Link link() {
    return link == null ? null : LinkFormula.parse(link);
  }

  /** NaN if it was not given. */
  double linkSd() {
    if (linkSd != null && (link == null || linkSd < 0)) {
      throw new BadInput("--link-sd goes with --link, and must not be negative");
    }
    return linkSd == null ? Double.NaN : linkSd;
  }

  private Limit parse(String column, List<String> texts) {
    if (texts.stream().filter(text -> !text.contains("%")).count() > 1) {
      throw new BadInput("--limit is given twice for one column; write --limit COLUMN=L for each");
    }
    Direction way = direction();
    try {
      return LimitText.parse(column, texts, way, CommandRunner::finiteNumber);
    } catch (TypeConversionException | IllegalArgumentException e) {
      throw new BadInput("--limit: " + e.getMessage());
    }
  }

  private Direction direction() {
    return switch (direction == null ? "" : direction.toLowerCase(Locale.ROOT)) {
      case "" -> Direction.TOWARDS_LIMIT;
      case "rising" -> Direction.RISING;
      case "falling" -> Direction.FALLING;
      default ->
          throw new BadInput("--direction: '" + direction + "' is neither rising nor falling");
    };
  }
}
