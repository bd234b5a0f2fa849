package org.hoursleft.analysis.training;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.prognosis.wear.OperatingRegime;
import org.jspecify.annotations.Nullable;

/** Finds the regimes in which conditions lie, by cutting again and again at the widest gap. */
final class Clusters {
  /** Enough for a gearbox with two ranges, and a bound on the size of the model. */
  private static final int MOST_REGIMES = 24;

  /** A range leaves out this percentage at each end, so that a wild value does not stretch it. */
  private static final double TRIMMED_PERCENT = 0.2;

  /** A gap may hold this share of the rows, which were taken while the work changed. */
  private static final double IN_PASSING = 0.01;

  /** Fewer rows give no offset worth having. */
  private static final int LEAST_ROWS = 8;

  /** Rows lie this many times closer beside a gap than in it, beyond what chance gives. */
  private static final double CONTRAST = 5;

  /** The rows beside a gap are this share of those being cut. */
  private static final double BESIDE = 0.1;

  /** A set point may be missed by this share of the condition's span; less than half a gap. */
  private static final double SET_POINT_TOLERANCE = 0.015;

  private record Gap(int condition, double low, double high, double share) {}

  private final double[] spans;
  private final double leastGap;
  private final List<List<double[]>> groups = new ArrayList<>();

  /**
   * @param rows the conditions, with none absent; at least one row
   * @param leastGap the narrowest gap that parts two regimes, as a share of the condition's span
   */
  Clusters(List<double[]> rows, double leastGap) {
    this.leastGap = leastGap;
    spans = IntStream.range(0, rows.get(0).length).mapToDouble(k -> width(rows, k)).toArray();
    Deque<List<double[]>> open = new ArrayDeque<>(List.of(rows));
    while (!open.isEmpty()) {
      boolean full = groups.size() + open.size() >= MOST_REGIMES;
      List<double[]> group = open.remove();
      Gap gap = full ? null : widestGap(group);
      if (gap == null) {
        groups.add(group);
      } else {
        open.add(group.stream().filter(row -> row[gap.condition] <= gap.low).toList());
        open.add(group.stream().filter(row -> row[gap.condition] >= gap.high).toList());
      }
    }
    groups.sort((one, other) -> Arrays.compare(medians(one), medians(other)));
  }

  int count() {
    return groups.size();
  }

  /** The median conditions of one regime. */
  double[] centre(int regime) {
    return medians(groups.get(regime));
  }

  /** The widest range of a condition within one regime, as a share of its whole span. */
  double spread(int condition) {
    double widest = groups.stream().mapToDouble(group -> width(group, condition)).max().orElse(0);
    return spans[condition] > 0 ? widest / spans[condition] : 0;
  }

  /** The regimes without effects, each reaching this share of its width beyond what was seen. */
  List<OperatingRegime> ranges(double margin) {
    List<OperatingRegime> ranges = new ArrayList<>();
    for (List<double[]> group : groups) {
      double[] lows = new double[spans.length];
      double[] highs = new double[spans.length];
      for (int k = 0; k < spans.length; k++) {
        double[] ends = ends(group, k);
        double room = Math.max(margin * (ends[1] - ends[0]), SET_POINT_TOLERANCE * spans[k]);
        lows[k] = Math.min(ends[0], Digits.round(ends[0] - roomBeside(group, k, -1, room), 6));
        highs[k] = Math.max(ends[1], Digits.round(ends[1] + roomBeside(group, k, 1, room), 6));
      }
      ranges.add(new OperatingRegime(lows, highs, new double[0], new double[0]));
    }
    return ranges;
  }

  /** A margin stops halfway to the next regime, so that no two overlap. */
  private double roomBeside(List<double[]> group, int condition, int direction, double wanted) {
    int near = direction > 0 ? 1 : 0;
    double end = ends(group, condition)[near];
    return groups.stream()
        .mapToDouble(other -> direction * (ends(other, condition)[1 - near] - end) / 2)
        .filter(half -> half > SET_POINT_TOLERANCE * spans[condition])
        .reduce(wanted, Math::min);
  }

  private @Nullable Gap widestGap(List<double[]> group) {
    int size = group.size();
    int steps = 1 + (int) (IN_PASSING * size);
    int least = Math.max(LEAST_ROWS, steps);
    int beside = Math.max(LEAST_ROWS, (int) (BESIDE * size));
    double contrast = CONTRAST + 2 * Math.log(size) / steps;
    Gap widest = null;
    for (int k = 0; k < spans.length; k++) {
      double[] sorted = Arrays.stream(column(group, k)).sorted().toArray();
      for (int low = least - 1, high = low + steps; high <= size - least; low++, high++) {
        double width = sorted[high] - sorted[low];
        int below = Math.min(beside, low);
        int above = Math.min(beside, size - 1 - high);
        // A small regime ends within the rows beside the gap, so the closer side counts.
        double spacing =
            Math.min(
                (sorted[low] - sorted[low - below]) / below,
                (sorted[high + above] - sorted[high]) / above);
        double edges =
            Math.max(
                sorted[low] - sorted[low - least + 1], sorted[high + least - 1] - sorted[high]);
        double share = width / spans[k];
        if (share > (widest == null ? leastGap : widest.share)
            && width > contrast * steps * spacing
            && width > 2 * edges) {
          widest = new Gap(k, sorted[low], sorted[high], share);
        }
      }
    }
    return widest;
  }

  static double[] medians(List<double[]> rows) {
    return IntStream.range(0, rows.get(0).length)
        .mapToDouble(k -> Sample.median(column(rows, k)))
        .toArray();
  }

  static double[] column(List<double[]> rows, int condition) {
    return rows.stream().mapToDouble(row -> row[condition]).toArray();
  }

  private static double[] ends(List<double[]> rows, int condition) {
    double[] values = column(rows, condition);
    return new double[] {
      Sample.percentile(values, TRIMMED_PERCENT), Sample.percentile(values, 100 - TRIMMED_PERCENT)
    };
  }

  private static double width(List<double[]> rows, int condition) {
    double[] ends = ends(rows, condition);
    return ends[1] - ends[0];
  }
}
