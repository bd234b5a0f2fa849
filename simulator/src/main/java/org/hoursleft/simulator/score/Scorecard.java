package org.hoursleft.simulator.score;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * The scores of many lives. In a row each life counts the same, and in the total each row does, so
 * that neither a long life nor a part that is often replaced outweighs the rest. The targets apply
 * to the parts whose age is known or that were watched for a third of their life.
 */
public final class Scorecard {
  /**
   * The figures for one kind of part. Shares are from 0 to 1, and NaN if nothing stands behind
   * them.
   *
   * @param estimated the share of forecasts that stated a life
   * @param coverage the share of those whose 80 % interval held the truth
   * @param error the mean error of the median, as a share of the life
   * @param warned the share of failures with a warning standing 100 hours before, of those that did
   *     not come too soon
   * @param falseUrgent the share of parts ever called urgent or worn with over half their life left
   * @param changes how often the state changed in a life, on average (since 0.2.0, as are the rest)
   * @param stepsBack how many of those changes were to a better state
   * @param tooSoon the failures within 100 hours of the agent's fitting
   * @param unwarned the other failures without a warning in time
   * @param unwarnedSudden how many of those followed sudden damage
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
      double falseUrgent,
      double changes,
      double stepsBack,
      int tooSoon,
      int unwarned,
      int unwarnedSudden) {

    /** A row that tells nothing of changes of state or of the unwarned failures. */
    public Row(
        String machine,
        String part,
        int lives,
        int failures,
        long forecasts,
        double estimated,
        double coverage,
        double error,
        double warned,
        double falseUrgent) {
      this(
          machine,
          part,
          lives,
          failures,
          forecasts,
          estimated,
          coverage,
          error,
          warned,
          falseUrgent,
          Double.NaN,
          Double.NaN,
          0,
          0,
          0);
    }

    /**
     * Whether it has enough lives for its coverage to be more than chance.
     *
     * @since 0.2.0
     */
    public boolean isCoverageJudged() {
      return Targets.judgesCoverageOf(this);
    }
  }

  /**
   * How often one alarm was raised on one kind of machine.
   *
   * @param falsely how many of those times no part that its signal shows was past half its life
   * @since 0.2.0
   */
  public record Alarms(String machine, String name, int raised, int falsely) {}

  private record Kind(String machine, String name) {}

  private record Entry(LifeScore score, boolean failed, boolean counted) {}

  private final Map<Kind, List<Entry>> entries = new LinkedHashMap<>();
  private final Map<Kind, Alarms> alarms = new LinkedHashMap<>();

  void add(String machine, String part, LifeScore score, double playedHours) {
    entries
        .computeIfAbsent(new Kind(machine, part), unused -> new ArrayList<>())
        .add(
            new Entry(
                score,
                score.truth().failsAt() <= playedHours,
                score.truth().isCounted(playedHours)));
  }

  void add(Alarms more) {
    alarms.merge(
        new Kind(more.machine, more.name),
        more,
        (a, b) -> new Alarms(a.machine, a.name, a.raised + b.raised, a.falsely + b.falsely));
  }

  /** Adds the other's lives to this one's. */
  public void addAll(Scorecard other) {
    other.entries.forEach(
        (kind, lives) -> entries.computeIfAbsent(kind, unused -> new ArrayList<>()).addAll(lives));
    other.alarms.values().forEach(this::add);
  }

  /** One for each kind of part on each kind of machine, of the lives that the targets apply to. */
  public List<Row> rows() {
    return rowsOf(true);
  }

  /**
   * The same for the other lives: of unknown age, and watched for less than a third.
   *
   * @since 0.2.0
   */
  public List<Row> rowsApart() {
    return rowsOf(false);
  }

  /**
   * One for each alarm that was ever raised.
   *
   * @since 0.2.0
   */
  public List<Alarms> alarms() {
    return List.copyOf(alarms.values());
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
        mean(rows, Row::falseUrgent),
        mean(rows, Row::changes),
        mean(rows, Row::stepsBack),
        rows.stream().mapToInt(Row::tooSoon).sum(),
        rows.stream().mapToInt(Row::unwarned).sum(),
        rows.stream().mapToInt(Row::unwarnedSudden).sum());
  }

  /** A sentence for each target that was missed; none for a pass. */
  public List<String> misses() {
    List<String> misses = new ArrayList<>();
    rows().forEach(row -> misses.addAll(Targets.missesOfRow(row)));
    misses.addAll(Targets.missesOfTotal(total()));
    return misses;
  }

  /** Such as "79.3 %", or "-" for NaN. */
  public static String percent(double share) {
    return Double.isNaN(share) ? "-" : String.format(Locale.ROOT, "%.1f %%", 100 * share);
  }

  private List<Row> rowsOf(boolean counted) {
    List<Row> rows = new ArrayList<>();
    entries.forEach(
        (kind, lives) ->
            rows.add(row(kind, lives.stream().filter(life -> life.counted == counted).toList())));
    rows.removeIf(row -> row.lives == 0);
    return rows;
  }

  private static Row row(Kind kind, List<Entry> lives) {
    List<LifeScore> all = lives.stream().map(Entry::score).toList();
    List<LifeScore> failed = lives.stream().filter(Entry::failed).map(Entry::score).toList();
    List<LifeScore> warnable =
        failed.stream().filter(score -> !score.truth().failsTooSoon()).toList();
    List<LifeScore> unwarned = warnable.stream().filter(score -> !score.wasWarned()).toList();
    return new Row(
        kind.machine,
        kind.name,
        all.size(),
        failed.size(),
        all.stream().mapToLong(LifeScore::records).sum(),
        mean(all, LifeScore::estimatedShare),
        mean(all, LifeScore::coverage),
        mean(all, LifeScore::error),
        mean(warnable, score -> score.wasWarned() ? 1 : 0),
        mean(all, score -> score.hadFalseAlarm() ? 1 : 0),
        mean(all, LifeScore::changes),
        mean(all, LifeScore::stepsBack),
        failed.size() - warnable.size(),
        unwarned.size(),
        (int) unwarned.stream().filter(score -> score.truth().sudden()).count());
  }

  private static <T> double mean(List<T> items, ToDoubleFunction<T> share) {
    return items.stream().mapToDouble(share).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
