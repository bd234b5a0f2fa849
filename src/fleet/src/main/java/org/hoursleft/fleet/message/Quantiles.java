package org.hoursleft.fleet.message;

import com.fasterxml.jackson.databind.JsonNode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.hoursleft.fleet.store.Sql;

/** The hours left at the percents that a forecast record gives. NaN is not given or not known. */
public final class Quantiles {
  public static final List<Integer> PERCENTS = List.of(1, 5, 10, 25, 50, 75, 90, 95, 99);

  /** The columns of the table of parts, in the same order. */
  public static final String COLUMNS = "p1, p5, p10, p25, p50, p75, p90, p95, p99";

  private static final List<String> NAMES = List.of(COLUMNS.split(", "));

  private final double[] hours = new double[PERCENTS.size()];

  private Quantiles() {}

  /** Takes {@code remaining} and {@code percentiles}; either may be absent. */
  public static Quantiles of(JsonNode forecast) {
    Quantiles found = new Quantiles();
    JsonNode remaining = forecast.path("remaining");
    JsonNode percentiles = forecast.path("percentiles");
    for (int i = 0; i < found.hours.length; i++) {
      double main = Json.number(remaining, NAMES.get(i));
      double given = Double.isNaN(main) ? Json.number(percentiles, NAMES.get(i)) : main;
      found.hours[i] = Math.max(0, given);
    }
    return found;
  }

  /** Reads {@link #COLUMNS}, which start at this column of the row. */
  public static Quantiles of(ResultSet row, int firstColumn) throws SQLException {
    Quantiles found = new Quantiles();
    for (int i = 0; i < found.hours.length; i++) {
      found.hours[i] = Sql.number(row, firstColumn + i);
    }
    return found;
  }

  /** The hours at this place in {@link #PERCENTS}. */
  public double atKnot(int knot) {
    return hours[knot];
  }

  /** The percent is one of {@link #PERCENTS}. */
  public double at(int percent) {
    return hours[PERCENTS.indexOf(percent)];
  }
}
