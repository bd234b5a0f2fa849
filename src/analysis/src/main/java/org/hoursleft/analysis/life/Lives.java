package org.hoursleft.analysis.life;

import java.util.Arrays;

/**
 * Records of life. Each says that a count of parts failed in (lower, upper]: equal ends are an
 * exact life, a lower end of 0 is left-censored, and an infinite upper end is a part that still
 * works.
 */
@SuppressWarnings("EnumOrdinal") // Arrays by kind; a map would box once a row.
public final class Lives {
  /** What a record says. */
  public enum Kind {
    EXACT,
    LEFT,
    RIGHT,
    INTERVAL
  }

  /** Collects records. */
  public static final class Builder {
    private double[] lower = new double[16];
    private double[] upper = new double[16];
    private double[] count = new double[16];
    private int size;

    /** Needs 0 ≤ lower ≤ upper and 0 &lt; upper. A record that says nothing is left out. */
    public Builder add(double lowerAge, double upperAge, double parts) {
      if (parts == 0 || (lowerAge == 0 && upperAge == Double.POSITIVE_INFINITY)) {
        return this;
      }
      if (size == lower.length) {
        lower = Arrays.copyOf(lower, 2 * size);
        upper = Arrays.copyOf(upper, 2 * size);
        count = Arrays.copyOf(count, 2 * size);
      }
      lower[size] = lowerAge;
      upper[size] = upperAge;
      count[size++] = parts;
      return this;
    }

    public Builder addSurvivors(double age, double parts) {
      return add(age, Double.POSITIVE_INFINITY, parts);
    }

    public Lives build() {
      return new Lives(this);
    }
  }

  private final double[] lower;
  private final double[] upper;
  private final double[] count;
  private final int size;
  private final double[] parts = new double[Kind.values().length];
  private final double latestLower;
  private final double earliestUpper;
  private final double oldest;

  /** Shares the builder's arrays, which is safe because it only ever appends. */
  private Lives(Builder from) {
    lower = from.lower;
    upper = from.upper;
    count = from.count;
    size = from.size;
    double latest = 0;
    double earliest = Double.POSITIVE_INFINITY;
    double last = 0;
    for (int row = 0; row < size; row++) {
      Kind kind = kind(row);
      parts[kind.ordinal()] += count[row];
      latest = Math.max(latest, lower[row]);
      earliest = Math.min(earliest, upper[row]);
      last = Math.max(last, kind == Kind.RIGHT ? lower[row] : upper[row]);
    }
    latestLower = latest;
    earliestUpper = earliest;
    oldest = last;
  }

  public int size() {
    return size;
  }

  public double lower(int row) {
    return lower[row];
  }

  public double upper(int row) {
    return upper[row];
  }

  public double count(int row) {
    return count[row];
  }

  public Kind kind(int row) {
    if (upper[row] == Double.POSITIVE_INFINITY) {
      return Kind.RIGHT;
    }
    if (lower[row] == upper[row]) {
      return Kind.EXACT;
    }
    return lower[row] == 0 ? Kind.LEFT : Kind.INTERVAL;
  }

  public double parts(Kind kind) {
    return parts[kind.ordinal()];
  }

  public double parts() {
    return failures() + parts(Kind.RIGHT);
  }

  public double failures() {
    return parts(Kind.EXACT) + parts(Kind.LEFT) + parts(Kind.INTERVAL);
  }

  /** The greatest finite age in any record. */
  public double oldest() {
    return oldest;
  }

  /** The greatest age that some part is known to have reached. */
  double latestLower() {
    return latestLower;
  }

  /** The least age by which some part is known to have failed. */
  double earliestUpper() {
    return earliestUpper;
  }
}
