package org.hoursleft.analysis.backtest;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.PartState;
import org.jspecify.annotations.Nullable;

/**
 * The forecast that needs no sensor: what was left, at this age, of the other units' lives.
 *
 * <p>Units that did not fail count by Kaplan-Meier. The chance that is left over at the longest
 * record is put there, which is the shortest life that the records allow.
 */
final class AgeAlone {
  private final double[] ends;
  private final double[] chances;

  /** Quantiles of the whole life, by the first of {@link #ends} that lies ahead. */
  private final @Nullable Estimate[] lives;

  AgeAlone(List<Ending> known) {
    List<Ending> sorted =
        known.stream()
            .filter(Ending::isKnown)
            .sorted(Comparator.comparingDouble(Ending::age).thenComparing(end -> !end.failed()))
            .toList();
    int count = sorted.size();
    ends = sorted.stream().mapToDouble(Ending::age).toArray();
    chances = new double[count];
    lives = new Estimate[count];
    double surviving = 1;
    for (int i = 0; i < count; i++) {
      chances[i] = sorted.get(i).failed() || i == count - 1 ? surviving / (count - i) : 0;
      surviving -= chances[i];
    }
  }

  /** It declines only if it knows no unit at all. */
  Estimate at(double age) {
    int first = firstAfter(age);
    if (first == ends.length) {
      return ends.length == 0 ? Estimate.NONE : new Estimate(0, 0, 0);
    }
    Estimate life = lives[first];
    if (life == null) {
      life = new Estimate(quantile(first, 0.1), quantile(first, 0.5), quantile(first, 0.9));
      lives[first] = life;
    }
    return new Estimate(life.p10() - age, life.p50() - age, life.p90() - age);
  }

  /** The state after each row. */
  IntFunction<PartState> states(double[] times, Horizons horizons) {
    return row -> horizons.stateOf(at(times[row]).p10());
  }

  private int firstAfter(double age) {
    int low = 0;
    int high = ends.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ends[middle] > age) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /**
   * The mean of the step quantile over a window one unit wide. If all units failed, that is the
   * usual interpolation between neighbours (R's type 7).
   */
  private double quantile(int first, double share) {
    int count = ends.length - first;
    double unitsPerChance = count / Arrays.stream(chances, first, ends.length).sum();
    double window = (count - 1) * share;
    double mean = 0;
    double below = 0;
    for (int i = first; i < ends.length; i++) {
      double above = below + chances[i] * unitsPerChance;
      mean += ends[i] * Math.max(0, Math.min(above, window + 1) - Math.max(below, window));
      below = above;
    }
    return mean;
  }
}
