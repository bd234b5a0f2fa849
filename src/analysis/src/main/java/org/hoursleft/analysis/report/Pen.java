package org.hoursleft.analysis.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes the SVG path of the series that share a label and a style. */
final class Pen {
  /** The side of the square in which paths are drawn; the page stretches it. */
  static final int SIZE = 2000;

  private static final int MAX_DOTS = 6000;
  private static final int MAX_VERTICES = 2500;
  private static final double FAR = 500;

  private final Scale across;
  private final Scale up;
  private final StringBuilder path = new StringBuilder();

  Pen(Scale across, Scale up) {
    this.across = across;
    this.up = up;
  }

  /** Empty if nothing can be shown. */
  String draw(Series.Style style, List<Series> all) {
    switch (style) {
      case POINTS -> dots(all);
      case MARKER -> all.forEach(this::marker);
      case BARS -> all.forEach(this::bars);
      case BAND -> all.forEach(this::band);
      case LINE, DASHED, STEPS ->
          all.forEach(series -> line(series, MAX_VERTICES * 8 / Math.max(8, all.size())));
    }
    return path.toString();
  }

  /** One dot for each cell of a grid, which is made coarser until the dots are few enough. */
  private void dots(List<Series> all) {
    Set<Long> cells = new HashSet<>();
    for (int grid = SIZE; cells.isEmpty() || cells.size() > MAX_DOTS; grid = grid * 2 / 3) {
      cells.clear();
      path.setLength(0);
      for (Series series : all) {
        for (int i = 0; i < series.x.length && cells.size() <= MAX_DOTS; i++) {
          double x = across.place(series.x[i]);
          double y = up.place(series.y[i]);
          if (inside(x)
              && inside(y)
              && cells.add(Math.round(x * grid) << 32 | Math.round(y * grid))) {
            to('M', x, y);
            path.append("h.1");
          }
        }
      }
      if (cells.isEmpty()) {
        return;
      }
    }
  }

  private void marker(Series series) {
    boolean upright = series.x.length > 0;
    double at = upright ? across.place(series.x[0]) : up.place(series.y[0]);
    if (inside(at)) {
      to('M', upright ? at : 0, upright ? 0 : at);
      to('L', upright ? at : 1, upright ? 1 : at);
    }
  }

  private void bars(Series series) {
    int[] shown = IntStream.range(0, series.x.length).filter(i -> spans(series, i)).toArray();
    for (int i : thin(series, shown, MAX_VERTICES)) {
      to('M', across.place(series.x[i]), up.place(series.y[i]));
      to('L', across.place(series.x[i]), up.place(series.top[i]));
    }
  }

  private void band(Series series) {
    for (int[] run : runs(series, MAX_VERTICES)) {
      for (int i : run) {
        to(i == run[0] ? 'M' : 'L', across.place(series.x[i]), up.place(series.y[i]));
      }
      for (int k = run.length - 1; k >= 0; k--) {
        to('L', across.place(series.x[run[k]]), up.place(series.top[run[k]]));
      }
      path.append('Z');
    }
  }

  private void line(Series series, int budget) {
    for (int[] run : runs(series, budget)) {
      for (int k = 0; k < run.length; k++) {
        double x = across.place(series.x[run[k]]);
        if (k > 0 && series.style == Series.Style.STEPS) {
          to('L', x, up.place(series.y[run[k - 1]]));
        }
        to(k == 0 ? 'M' : 'L', x, up.place(series.y[run[k]]));
      }
      path.append(run.length == 1 ? "m-4 0h8" : "");
    }
  }

  /** The indices to draw, cut at gaps. In a thinned series, gaps finer than the thinning close. */
  private List<int[]> runs(Series series, int budget) {
    int[] shown = IntStream.range(0, series.x.length).filter(i -> spans(series, i)).toArray();
    int[] kept = thin(series, shown, budget);
    int finestGap = kept.length == shown.length ? 1 : shown.length / budget;
    List<int[]> runs = new ArrayList<>();
    IntStream.Builder run = IntStream.builder();
    int next = 0;
    boolean gap = false;
    for (int k = 0; k < shown.length; k++) {
      gap |= k > 0 && shown[k] - shown[k - 1] > finestGap;
      if (next < kept.length && shown[k] == kept[next]) {
        if (gap) {
          runs.add(run.build().toArray());
          run = IntStream.builder();
        }
        run.add(kept[next++]);
        gap = false;
      }
    }
    if (shown.length > 0) {
      runs.add(run.build().toArray());
    }
    return runs;
  }

  /** Of each stretch of neighbours keeps the first, the lowest, the highest and the last. */
  private static int[] thin(Series series, int[] shown, int budget) {
    if (shown.length <= budget) {
      return shown;
    }
    int stretch = (int) Math.ceil(4.0 * shown.length / budget);
    IntStream.Builder kept = IntStream.builder();
    for (int from = 0; from < shown.length; from += stretch) {
      int end = Math.min(from + stretch, shown.length);
      int lowest = shown[from];
      int highest = shown[from];
      for (int k = from; k < end; k++) {
        lowest = series.y[shown[k]] < series.y[lowest] ? shown[k] : lowest;
        highest = series.top[shown[k]] > series.top[highest] ? shown[k] : highest;
      }
      IntStream.of(shown[from], lowest, highest, shown[end - 1]).sorted().distinct().forEach(kept);
    }
    return kept.build().toArray();
  }

  private boolean spans(Series series, int i) {
    double low = up.place(series.y[i]);
    double high = up.place(series.top[i]);
    boolean twoSided = series.style == Series.Style.BAND || series.style == Series.Style.BARS;
    return Double.isFinite(across.place(series.x[i]))
        && (twoSided ? !Double.isNaN(low) && !Double.isNaN(high) : Double.isFinite(low));
  }

  private static boolean inside(double place) {
    return place >= -1e-9 && place <= 1 + 1e-9;
  }

  private void to(char command, double x, double y) {
    path.append(command).append(coordinate(x)).append(' ').append(coordinate(1 - y));
  }

  private static long coordinate(double place) {
    return Math.round(Math.max(-FAR, Math.min(FAR, place)) * SIZE);
  }
}
