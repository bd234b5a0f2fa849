package org.hoursleft.analysis.report;

import java.util.Locale;

/** One thing drawn in a plot. Only bands and bars have two heights; for the rest they are one. */
final class Series {
  /** In order of drawing, from back to front. */
  enum Style {
    BAND,
    BARS,
    LINE,
    STEPS,
    DASHED,
    MARKER,
    POINTS;

    String cssClass() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final String label;
  final Style style;
  final double[] x;
  final double[] y;
  final double[] top;

  /** A marker has one value, on one axis; its other array is empty. */
  Series(String label, Style style, double[] x, double[] y, double[] top) {
    if (style != Style.MARKER && (x.length != y.length || x.length != top.length)) {
      throw new IllegalArgumentException("the arrays of '" + label + "' differ in length");
    }
    this.label = label;
    this.style = style;
    this.x = x;
    this.y = y;
    this.top = top;
  }
}
