package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Column;

/** The parameter whose limit ends a part's life. */
public final class Limit {
  /** For a health index that is near 0 when new and near 1 at failure, with no limit as such. */
  public static final Limit FAILURE = new Limit(Column.VALUE, 1, Direction.RISING, true);

  private final String name;
  private final double level;
  private final Direction direction;
  private final boolean failure;

  public Limit(String name, double level, Direction direction) {
    this(name, level, direction, false);
  }

  private Limit(String name, double level, Direction direction, boolean failure) {
    this.name = name;
    this.level = Require.finite(level, "limit");
    this.direction = direction;
    this.failure = failure;
  }

  public String name() {
    return name;
  }

  public double level() {
    return level;
  }

  public Direction direction() {
    return direction;
  }

  public boolean isFailure() {
    return failure;
  }

  /** The signed way to the limit, as a unit of level, for a part that starts here. Never 0. */
  double spanFrom(double start) {
    double span = level - start;
    if (span == 0) {
      span = level == 0 ? 1 : Math.abs(level);
    }
    return direction == Direction.TOWARDS_LIMIT
        ? span
        : Math.copySign(span, direction == Direction.RISING ? 1 : -1);
  }
}
