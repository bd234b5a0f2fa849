package org.hoursleft.agent.sensor.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hoursleft.agent.lines.LinesProtocol;
import org.hoursleft.agent.signal.SignalTable;
import org.hoursleft.formats.input.Node;

/**
 * Turns raw samples into statistics as they arrive. So the samples meet none of the checks that are
 * made for slow readings, and only results wait for the hour meter.
 */
public final class FastSignals {
  /** As many as the longest line can hold. */
  private static final int MAX_SAMPLES_IN_FRAME = 2048;

  /** The values of one signal in the frame under way. */
  private static final class Arrivals {
    final double[] values;
    int count;

    Arrivals(int capacity) {
      values = new double[capacity];
    }

    double first(double fallback) {
      return count == 0 ? fallback : values[0];
    }
  }

  private final List<String> names;
  private final Statistic[] statistics;
  private final Arrivals[] samples;
  private final Arrivals[] counters;
  private final Arrivals lostLines;
  private final Arrivals[] used;

  /** By a signal's index in the table; {@link #unused} for those that no statistic needs. */
  private final Arrivals[] bySignal;

  private final Arrivals unused = new Arrivals(0);

  /** Adds the signals that it needs to the table. The function gives a raw signal's range. */
  public FastSignals(
      Map<String, StatisticSettings> settings, Function<String, Bounds> ranges, SignalTable table) {
    names = new ArrayList<>(settings.keySet());
    statistics = new Statistic[names.size()];
    samples = new Arrivals[names.size()];
    counters = new Arrivals[names.size()];
    bySignal = new Arrivals[table.size() + 2 * names.size() + 1];
    Arrays.fill(bySignal, unused);
    int i = 0;
    for (StatisticSettings one : settings.values()) {
      Node counter = one.counter();
      statistics[i] = new Statistic(one, ranges.apply(one.signal().text()));
      samples[i] = arrivals(table.add(one.signal().text()), MAX_SAMPLES_IN_FRAME);
      counters[i++] = counter == null ? unused : arrivals(table.add(counter.text()), 1);
    }
    lostLines = names.isEmpty() ? unused : arrivals(table.add(LinesProtocol.LOST_LINES), 1);
    used = Arrays.stream(bySignal).distinct().toArray(Arrivals[]::new);
  }

  private Arrivals arrivals(int signal, int capacity) {
    if (bySignal[signal].values.length == 0) {
      bySignal[signal] = new Arrivals(capacity);
    }
    return bySignal[signal];
  }

  /** Takes a value of any signal in the table, or NaN for one that could not be read. */
  public void add(int signal, double number) {
    Arrivals arrivals = signal < bySignal.length ? bySignal[signal] : unused;
    if (arrivals.count < arrivals.values.length) {
      arrivals.values[arrivals.count++] = number;
    }
  }

  /**
   * Writes each statistic's new result, or NaN, into the frame from this place on. Returns whether
   * there was any.
   */
  public boolean endFrame(long nanos, double[] frame, int from) {
    boolean any = false;
    for (int i = 0; i < statistics.length; i++) {
      frame[from + i] = Double.NaN;
      if (samples[i].count > 0) {
        statistics[i].beginFrame(nanos, counters[i].first(Double.NaN), lostLines.first(0));
        frame[from + i] = statistics[i].take(samples[i].values, samples[i].count);
        any |= !Double.isNaN(frame[from + i]);
      }
    }
    for (Arrivals arrivals : used) {
      arrivals.count = 0;
    }
    return any;
  }

  /** Why this signal has no results, as the end of a sentence; empty for any other signal. */
  public String hindrance(String signal) {
    int index = names.indexOf(signal);
    return index < 0 ? "" : statistics[index].hindrance();
  }
}
