package org.hoursleft.analysis.acceptance;

/** One part of one series, with its measurements of wear in any order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared; boxing would cost too much.
public record TestedPart(String series, String unit, double[] times, double[] wear) {
  /** The latest measurement; of several at that time, the greatest. */
  int last() {
    int last = 0;
    for (int i = 1; i < times.length; i++) {
      if (times[i] > times[last] || (times[i] == times[last] && wear[i] > wear[last])) {
        last = i;
      }
    }
    return last;
  }

  public double lastTime() {
    return times[last()];
  }

  public double lastWear() {
    return wear[last()];
  }
}
