package org.hoursleft.analysis.table;

/**
 * A column that a caller needs or can use.
 *
 * @param required whether the table must have the column
 * @param filled whether every cell must have a value, if the column is there
 */
public record Field(String name, Kind kind, boolean required, boolean filled) {
  /** What the cells hold. */
  public enum Kind {
    TEXT,
    NUMBER,
    /** An end of a span: a number, or infinity written as {@code inf}. */
    BOUND,
    /** 1 or 0, written as such or as yes, true, failed and no, false, censored and the like. */
    FLAG
  }

  /** A required column of finite numbers; an empty cell is NaN. */
  public static Field number(String name) {
    return new Field(name, Kind.NUMBER, true, false);
  }

  /** A required column of numbers in which {@code inf} is positive infinity. */
  public static Field bound(String name) {
    return new Field(name, Kind.BOUND, true, false);
  }

  /** A required column of yes and no, read as the numbers 1 and 0. */
  public static Field flag(String name) {
    return new Field(name, Kind.FLAG, true, false);
  }

  /** A required column of trimmed text; an empty cell is "". */
  public static Field text(String name) {
    return new Field(name, Kind.TEXT, true, false);
  }

  /** The same column, which may be absent. */
  public Field optional() {
    return new Field(name, kind, false, filled);
  }

  /** The same column, in which an empty cell is refused. */
  public Field noGaps() {
    return new Field(name, kind, required, true);
  }
}
