package org.hoursleft.simulator.score;

import static org.hoursleft.simulator.score.Scorecard.percent;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.simulator.score.Scorecard.Row;

/** What the scores must reach, and a sentence for each target that is missed. */
final class Targets {
  /**
   * One life's coverage scatters by about 0.3, so with this many the standard error is under half
   * of the 10 points that a row may be off. The total may be off by 5, and needs its own number.
   */
  private static final int LEAST_LIVES_FOR_ROW_COVERAGE = 40;

  private static final int LEAST_LIVES_FOR_TOTAL_COVERAGE = 200;
  private static final double LEAST_WARNED = 0.95;
  private static final double FALSE_URGENT_UNDER = 0.02;

  private Targets() {}

  static boolean judgesCoverageOf(Row row) {
    return row.lives() >= LEAST_LIVES_FOR_ROW_COVERAGE;
  }

  static List<String> missesOfRow(Row row) {
    List<String> misses = new ArrayList<>();
    if (Double.isNaN(row.coverage()) && row.lives() > row.tooSoon()) {
      misses.add("no life was forecast");
    }
    if (judgesCoverageOf(row)) {
      misses.addAll(coverage(row, 70, 90));
    }
    if (row.warned() < LEAST_WARNED) {
      misses.add(percent(row.warned()) + " of failures were warned of 100 hours ahead, not 95 %");
    }
    if (row.falseUrgent() >= FALSE_URGENT_UNDER) {
      misses.add(
          percent(row.falseUrgent())
              + " of parts were called urgent with over half their life left, not under 2 %");
    }
    return misses.stream()
        .map(miss -> miss + ", for " + row.part() + " of " + row.machine())
        .toList();
  }

  /** The other targets hold for the total if they hold for each row. */
  static List<String> missesOfTotal(Row total) {
    if (total.lives() == total.tooSoon()) {
      return List.of("no life could be judged; play longer, or try another seed");
    }
    if (total.lives() < LEAST_LIVES_FOR_TOTAL_COVERAGE) {
      return List.of();
    }
    return coverage(total, 75, 85).stream().map(miss -> miss + ", over all rows").toList();
  }

  private static List<String> coverage(Row row, int leastPercent, int mostPercent) {
    if (row.coverage() < leastPercent / 100.0 || row.coverage() > mostPercent / 100.0) {
      String target = leastPercent + " to " + mostPercent + " %";
      return List.of(percent(row.coverage()) + " of intervals held the truth, not " + target);
    }
    return List.of();
  }
}
