package org.hoursleft.analysis.life;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the masses in ordered slots that maximise the likelihood of records, each of which covers a
 * run of slots. It alternates Turnbull's self-consistency step, which alone can take millions of
 * rounds, with the iterative convex minorant step. A round is linear in the records.
 */
final class SlotMasses {
  private static final int MAX_ROUNDS = 2000;
  private static final double TOLERANCE = 1e-9;

  private final int slots;
  private final Map<Long, Integer> rowOfRun = new HashMap<>();
  private int[] from = new int[16];
  private int[] to = new int[16];
  private double[] count = new double[16];
  private int size;
  private double parts;

  SlotMasses(int slots) {
    this.slots = slots;
  }

  /** These parts failed in a slot from the first up to, but not including, the second. */
  void add(int fromSlot, int toSlot, double howMany) {
    int row = rowOfRun.computeIfAbsent((long) fromSlot * (slots + 1) + toSlot, run -> size++);
    if (row == from.length) {
      from = Arrays.copyOf(from, 2 * row);
      to = Arrays.copyOf(to, 2 * row);
      count = Arrays.copyOf(count, 2 * row);
    }
    from[row] = fromSlot;
    to[row] = toSlot;
    count[row] += howMany;
    parts += howMany;
  }

  /** Element i is the mass of the first i slots. */
  double[] solve() {
    double[] failed = new double[slots + 1];
    Arrays.setAll(failed, i -> (double) i / slots);
    double[] slope = new double[slots + 1];
    double[] bend = new double[slots + 1];
    for (int round = 0; round < MAX_ROUNDS && size > 0; round++) {
      differentiate(failed, slope, bend);
      failed = minorantStep(failed, slope, bend);
      differentiate(failed, slope, bend);
      if (consistencyStep(failed, slope) < TOLERANCE) {
        break;
      }
    }
    return failed;
  }

  private void differentiate(double[] failed, double[] slope, double[] bend) {
    Arrays.fill(slope, 0);
    Arrays.fill(bend, 0);
    for (int row = 0; row < size; row++) {
      double inverse = 1 / (failed[to[row]] - failed[from[row]]);
      double pull = count[row] * inverse;
      slope[to[row]] += pull;
      slope[from[row]] -= pull;
      bend[to[row]] += pull * inverse;
      bend[from[row]] += pull * inverse;
    }
  }

  /** Returns by how much the most wanted slot grew; at the maximum none does. */
  private double consistencyStep(double[] failed, double[] slope) {
    double factor = 0;
    double greatest = 0;
    double before = 0;
    for (int slot = 0; slot < slots; slot++) {
      factor -= slope[slot] / parts;
      greatest = Math.max(greatest, factor);
      double mass = failed[slot + 1] - before;
      before = failed[slot + 1];
      failed[slot + 1] = Math.min(1, failed[slot] + mass * factor);
    }
    failed[slots] = 1;
    return greatest - 1;
  }

  /** A Newton step with a diagonal Hessian, made monotone by pooling adjacent violators. */
  private double[] minorantStep(double[] failed, double[] slope, double[] bend) {
    double[] level = new double[slots];
    double[] weight = new double[slots];
    int[] start = new int[slots];
    int pools = 0;
    for (int i = 1; i < slots; i++) {
      level[pools] = failed[i] + slope[i] / bend[i];
      weight[pools] = bend[i];
      start[pools++] = i;
      for (; pools > 1 && level[pools - 2] > level[pools - 1]; pools--) {
        weight[pools - 2] += weight[pools - 1];
        level[pools - 2] +=
            (level[pools - 1] - level[pools - 2]) * weight[pools - 1] / weight[pools - 2];
      }
    }
    double[] next = failed.clone();
    for (int pool = 0; pool < pools; pool++) {
      int end = pool + 1 < pools ? start[pool + 1] : slots;
      Arrays.fill(next, start[pool], end, Math.max(0, Math.min(1, level[pool])));
    }
    for (int halving = 0; halving < 6; halving++) {
      if (gain(failed, next) >= 0) {
        return next;
      }
      Arrays.setAll(next, i -> (next[i] + failed[i]) / 2);
    }
    return failed;
  }

  private double gain(double[] failed, double[] next) {
    double sum = 0;
    for (int row = 0; row < size; row++) {
      double before = failed[to[row]] - failed[from[row]];
      double change = (next[to[row]] - next[from[row]] - before) / before;
      sum +=
          count[row] * (Math.abs(change) < 1e-5 ? change * (1 - change / 2) : Math.log(1 + change));
    }
    return sum;
  }
}
