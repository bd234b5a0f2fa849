package org.hoursleft.cli.lab;

import org.hoursleft.analysis.life.Lives;
import org.hoursleft.analysis.table.Field;
import org.hoursleft.analysis.table.Table;
import org.hoursleft.cli.findings.Findings;

/** Reads lives as {@code lower,upper} or as {@code time,failed}, each with an optional count. */
final class LifeTable {
  private static final double MAX_COUNT = 1e9;

  private LifeTable() {}

  static Field[] fields() {
    return new Field[] {
      Field.bound("lower").optional(),
      Field.bound("upper").optional(),
      Field.number("time").optional(),
      Field.flag("failed").optional(),
      Field.number("count").optional().noGaps()
    };
  }

  static Lives read(Table table, boolean allFailed, Findings findings) {
    boolean ends = table.has("lower") && table.has("upper");
    checkColumns(table, ends, allFailed);
    double[] lowers = table.numbers(ends ? "lower" : "time");
    double[] seconds = table.numbers(ends ? "upper" : "failed");
    double[] counts = table.numbers("count");
    Lives.Builder builder = new Lives.Builder();
    int unused = 0;
    for (int row = 0; row < table.size(); row++) {
      double lower = lowers[row];
      double upper = seconds[row];
      if (ends && Double.isNaN(lower) && Double.isNaN(upper)) {
        throw table.error(row, "lower and upper are both empty");
      } else if (ends) {
        lower = Double.isNaN(lower) ? 0 : lower;
        upper = Double.isNaN(upper) ? Double.POSITIVE_INFINITY : upper;
      } else if (Double.isNaN(lower) || (!allFailed && Double.isNaN(upper))) {
        throw table.error(row, (Double.isNaN(lower) ? "time" : "failed") + " is empty");
      } else {
        upper = allFailed || upper == 1 ? lower : Double.POSITIVE_INFINITY;
      }
      double count = Double.isNaN(counts[row]) ? 1 : counts[row];
      checkRow(table, row, lower, upper, count);
      unused += lower == 0 && Double.isInfinite(upper) && count > 0 ? 1 : 0;
      // Adding 0 turns a typed -0 into the 0 that sorting and hashing expect.
      builder.add(lower + 0.0, upper, count);
    }
    Lives lives = builder.build();
    if (lives.size() == 0) {
      throw table.error("no row holds a part that has worked at all");
    }
    if (unused > 0) {
      findings.warn(
          "Rows of parts that have not worked yet say nothing; left out: " + unused + ".");
    }
    return lives;
  }

  private static void checkColumns(Table table, boolean ends, boolean allFailed) {
    if (ends == table.has("time")) {
      throw table.error(
          "needs either the columns lower and upper, or time and failed"
              + (ends ? ", but has both" : "; --column NAME=HEADING takes other headings"));
    }
    if (allFailed && (ends || table.has("failed"))) {
      throw table.error("--all-failed is for a table that has time and no column failed");
    }
    if (!ends && !allFailed && !table.has("failed")) {
      throw table.error(
          "has no column failed; name it with --column failed=HEADING, or give --all-failed");
    }
  }

  private static void checkRow(Table table, int row, double lower, double upper, double count) {
    if (lower < 0 || upper < 0) {
      throw table.error(row, "an age must not be negative");
    }
    if (Double.isInfinite(lower)) {
      throw table.error(row, "lower must be an age that the part has reached, not infinity");
    }
    if (upper < lower) {
      throw table.error(row, "upper is under lower; leave it empty for a part that still works");
    }
    if (upper == 0) {
      throw table.error(row, "a failure at age 0 is no life; give an age by which it had failed");
    }
    if (count < 0 || count > MAX_COUNT || count != Math.rint(count)) {
      throw table.error(row, "count must be a whole number from 0 to a billion");
    }
  }
}
