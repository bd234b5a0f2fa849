package org.hoursleft.formats.model;

import java.util.List;
import java.util.function.Function;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.prognosis.wear.Direction;
import org.hoursleft.prognosis.wear.Limit;

/**
 * A limit as people write it: {@code 0.5}, or {@code 55%} for a share of each unit's own baseline.
 *
 * @since 0.2.0
 */
public final class LimitText {
  private LimitText() {}

  /**
   * Reads one limit, or a share and a fixed level of which the first to be reached counts. Throws
   * {@link IllegalArgumentException} with a reason for the user.
   */
  public static Limit parse(
      String name, List<String> texts, Direction direction, Function<String, Double> numbers) {
    if (texts.isEmpty()) {
      throw new IllegalArgumentException("give a level, or a share of the baseline such as 55%");
    }
    double level = Double.NaN;
    double share = Double.NaN;
    for (String whole : texts) {
      String text = whole.trim();
      boolean percent = text.endsWith("%");
      if (!Double.isNaN(percent ? share : level)) {
        throw new IllegalArgumentException(
            "a column takes one fixed limit and one share of its baseline, such as 150 and 55%");
      }
      double number = numbers.apply(percent ? text.substring(0, text.length() - 1).trim() : text);
      share = percent ? Digits.round(number / 100, 12) : share;
      level = percent ? level : number;
    }
    if (Double.isNaN(share)) {
      return new Limit(name, level, direction);
    }
    Limit limit = Limit.ofBaseline(name, share, level);
    if (direction != Direction.TOWARDS_LIMIT && direction != limit.direction()) {
      throw new IllegalArgumentException(
          "the direction contradicts the share: under 100% is falling, and over it is rising");
    }
    return limit;
  }

  /** Such as {@code 0.5}, or {@code 55 % of its baseline or 150}. */
  public static String of(Limit limit) {
    String level = Double.isNaN(limit.level()) ? "" : Digits.text(limit.level(), 8);
    if (!limit.isRelative()) {
      return level;
    }
    String share = Digits.text(100 * limit.baselineShare(), 8) + " % of its baseline";
    return level.isEmpty() ? share : share + " or " + level;
  }
}
