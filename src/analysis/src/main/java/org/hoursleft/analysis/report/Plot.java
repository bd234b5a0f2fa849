package org.hoursleft.analysis.report;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.analysis.report.Series.Style;

/**
 * What to draw. Series with the same label share a colour and one legend entry; the label "" gives
 * grey background with no entry. NaN leaves a gap, and long series are thinned with their peaks
 * kept. Arrays are not copied.
 */
public final class Plot {
  private static final double[] NONE = {};

  final String title;
  final Axis across;
  final Axis up;
  final List<Series> series = new ArrayList<>();

  public Plot(String title, Axis across, Axis up) {
    this.title = title;
    this.across = across;
    this.up = up;
  }

  public Plot points(String label, double[] x, double[] y) {
    return add(new Series(label, Style.POINTS, x, y, y));
  }

  public Plot line(String label, double[] x, double[] y) {
    return add(new Series(label, Style.LINE, x, y, y));
  }

  public Plot dashed(String label, double[] x, double[] y) {
    return add(new Series(label, Style.DASHED, x, y, y));
  }

  /** Each y holds from its own x up to the next. */
  public Plot steps(String label, double[] x, double[] y) {
    return add(new Series(label, Style.STEPS, x, y, y));
  }

  /** A shaded area. An infinite side runs to the plot's edge. */
  public Plot band(String label, double[] x, double[] low, double[] high) {
    return add(new Series(label, Style.BAND, x, low, high));
  }

  /** An upright stroke at each x, as for intervals. An infinite end runs to the plot's edge. */
  public Plot bars(String label, double[] x, double[] low, double[] high) {
    return add(new Series(label, Style.BARS, x, low, high));
  }

  /** A dotted line across the plot, as for a limit. */
  public Plot horizontal(String label, double y) {
    return add(new Series(label, Style.MARKER, NONE, new double[] {y}, NONE));
  }

  /** A dotted line up the plot, as for an age. */
  public Plot vertical(String label, double x) {
    return add(new Series(label, Style.MARKER, new double[] {x}, NONE, NONE));
  }

  private Plot add(Series next) {
    series.add(next);
    return this;
  }
}
