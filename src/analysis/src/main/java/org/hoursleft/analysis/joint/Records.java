package org.hoursleft.analysis.joint;

import java.util.Arrays;

/** Records of all five kinds, as logarithms. Fill it, then fit it. */
@SuppressWarnings("EnumOrdinal") // Arrays by kind; a map would box once a row.
public final class Records {
  private static final int KINDS = Kind.values().length;

  private final double[][] logTimes = new double[KINDS][16];
  private final double[][] logValues = new double[KINDS][16];
  private final int[] sizes = new int[KINDS];

  /** What the kind has of time and value is above 0; the other is ignored. */
  public void add(Kind kind, double time, double value) {
    int k = kind.ordinal();
    if (sizes[k] == logTimes[k].length) {
      logTimes[k] = Arrays.copyOf(logTimes[k], 2 * sizes[k]);
      logValues[k] = Arrays.copyOf(logValues[k], 2 * sizes[k]);
    }
    logTimes[k][sizes[k]] = kind.hasTime() ? Math.log(time) : 0;
    logValues[k][sizes[k]++] = kind.hasValue() ? Math.log(value) : 0;
  }

  public int count(Kind kind) {
    return sizes[kind.ordinal()];
  }

  public int size() {
    return Arrays.stream(sizes).sum();
  }

  /** The failures and the survivors, without the rest. */
  public Records livesAlone() {
    Records lives = new Records();
    for (Kind kind : new Kind[] {Kind.FAILURE, Kind.SURVIVOR}) {
      lives.logTimes[kind.ordinal()] = logTimes[kind.ordinal()].clone();
      lives.logValues[kind.ordinal()] = logValues[kind.ordinal()].clone();
      lives.sizes[kind.ordinal()] = count(kind);
    }
    return lives;
  }

  /** The natural logarithms of the times in these kinds of record, kind after kind. */
  public double[] logTimes(Kind... kinds) {
    return gather(logTimes, kinds);
  }

  /** The natural logarithms of the values, in the same order. */
  public double[] logValues(Kind... kinds) {
    return gather(logValues, kinds);
  }

  private double[] gather(double[][] from, Kind[] kinds) {
    return Arrays.stream(kinds)
        .flatMapToDouble(kind -> Arrays.stream(from[kind.ordinal()], 0, count(kind)))
        .toArray();
  }
}
