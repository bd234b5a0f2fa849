package org.hoursleft.simulator.score;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The scores of many lives. In a row each life counts the same, and in the total each row does, so
 * that neither a long life nor a part that is often replaced outweighs the rest.
 */
public final class Scorecard {
  /** With fewer lives than this, coverage is mostly chance and is not judged. */
  private static final int LEAST_LIVES_FOR_COVERAGE = 200;

  private static final double LEAST_COVERAGE = 0.75;
  private static final double MOST_COVERAGE = 0.85;
  private static final double LEAST_WARNED = 0.95;
  private static final double FALSE_URGENT_UNDER = 0.02;

  /**
   * The figures for one kind of part. Shares are from 0 to 1, and NaN if nothing stands behind
   * them.
   *
   * @param estimated the share of forecasts that stated a life
   * @param coverage the share of those whose 80 % interval held the truth
   * @param error the mean error of the median, as a share of the life
   * @param warned the share of failures with a warning standing 100 hours before
   * @param falseUrgent the share of parts ever called urgent or worn with over half their life left
   */
  public record Row(
      String machine,
      String part,
      int lives,
      int failures,
      long forecasts,
      double estimated,
      double coverage,
      double error,
      double warned,
      double falseUrgent) {}

  private record Kind(String machine, String part) {}

  private record Entry(LifeScore score, boolean failed) {}

  private final Map<Kind, List<Entry>> entries = new LinkedHashMap<>();

  void add(String machine, String part, LifeScore score, double playedHours) {
    entries
        .computeIfAbsent(new Kind(machine, part), unused -> new ArrayList<>())
        .add(new Entry(score, score.hasFailedBy(playedHours)));
  }

  /** Adds the other's lives to this one's. */
  public void addAll(Scorecard other) {
    other.entries.forEach(
        (kind, lives) -> entries.computeIfAbsent(kind, unused -> new ArrayList<>()).addAll(lives));
  }

  /** One for each kind of part on each kind of machine. */
  public List<Row> rows() {
    List<Row> rows = new ArrayList<>();
    entries.forEach((kind, lives) -> rows.add(row(kind, lives)));
    return rows;
  }

  /** All rows together, under the name "all". */
  public Row total() {
    List<Row> rows = rows();
    return new Row(
        "all",
        "all",
        rows.stream().mapToInt(Row::lives).sum(),
        rows.stream().mapToInt(Row::failures).sum(),
        rows.stream().mapToLong(Row::forecasts).sum(),
        mean(rows, Row::estimated),
        mean(rows, Row::coverage),
        mean(rows, Row::error),
        mean(rows, Row::warned),
        mean(rows, Row::falseUrgent));
  }

  /** A sentence for each target that was missed; none for a pass. */
  public List<String> misses() {
    List<String> misses = new ArrayList<>();
    for (Row row : rows()) {
      if (Double.isNaN(row.coverage())) {
        misses.add("no life was forecast for " + row.part() + " of " + row.machine());
      }
    }
    Row total = total();
    if (total.lives() >= LEAST_LIVES_FOR_COVERAGE
        && (total.coverage() < LEAST_COVERAGE || total.coverage() > MOST_COVERAGE)) {
      misses.add(percent(total.coverage()) + " of intervals held the truth, not 75 to 85 %");
    }
    if (total.warned() < LEAST_WARNED) {
      misses.add(percent(total.warned()) + " of failures were warned of 100 hours ahead, not 95 %");
    }
    if (total.falseUrgent() >= FALSE_URGENT_UNDER) {
      misses.add(
          percent(total.falseUrgent())
              + " of parts were called urgent with over half their life left, not under 2 %");
    }
    return misses;
  }

  /** Such as "79.3 %", or "-" for NaN. */
  public static String percent(double share) {
    return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.1f %%", 100 * share);
  }

  private static Row row(Kind kind, List<Entry> lives) {
    List<LifeScore> all = lives.stream().map(Entry::score).toList();
    List<LifeScore> failed = lives.stream().filter(Entry::failed).map(Entry::score).toList();
    return new Row(
        kind.machine,
        kind.part,
        all.size(),
        failed.size(),
        all.stream().mapToLong(LifeScore::records).sum(),
        mean(all, LifeScore::estimatedShare),
        mean(all, LifeScore::coverage),
        mean(all, LifeScore::error),
        mean(failed, score -> score.wasWarned() ? 1 : 0),
        mean(all, score -> score.hadFalseAlarm() ? 1 : 0));
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> share) {
    return items.stream().mapToDouble(share).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
