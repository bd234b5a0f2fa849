package org.hoursleft.analysis.report;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.hoursleft.analysis.report.Scale.Tick;
import org.hoursleft.analysis.report.Series.Style;

/**
 * A plot as HTML. Only the paths stretch with the page; text is placed by percent, so it keeps its
 * size on a phone.
 */
final class Figure {
  /** Okabe and Ito's colours, which colour-blind readers can tell apart, with dark for yellow. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#222222", "#7a5195");

  private static final String BACKGROUND = "#aab2b9";
  private static final int MAX_LINES = 300;
  private static final int MAX_LEGEND = 24;
  private static final int PHONE_CHARS = 34;

  private final Plot plot;
  private final Scale across;
  private final Scale up;
  private final Map<String, Map<Style, List<Series>>> groups = new LinkedHashMap<>();
  private final Map<Style, StringBuilder> layers = new EnumMap<>(Style.class);
  private final StringBuilder background = new StringBuilder();
  private final StringBuilder legend = new StringBuilder();
  private int labels;
  private int leftOut;

  Figure(Plot plot) {
    this.plot = plot;
    List<double[]> xs = new ArrayList<>();
    List<double[]> ys = new ArrayList<>();
    for (Series series : plot.series) {
      xs.add(series.x);
      ys.addAll(List.of(series.y, series.top));
      groups
          .computeIfAbsent(series.label, unused -> new EnumMap<>(Style.class))
          .computeIfAbsent(series.style, unused -> new ArrayList<>())
          .add(series);
    }
    across = new Scale(plot.across, xs);
    up = new Scale(plot.up, ys);
    groups.forEach(this::draw);
  }

  private void draw(String label, Map<Style, List<Series>> styles) {
    if (labels >= MAX_LINES) {
      leftOut += styles.values().stream().mapToInt(List::size).sum();
      return;
    }
    String colour = label.isEmpty() ? BACKGROUND : COLOURS.get(labels % COLOURS.size());
    StringBuilder sample = new StringBuilder();
    for (Map.Entry<Style, List<Series>> entry : styles.entrySet()) {
      Style style = entry.getKey();
      List<Series> all = style == Style.POINTS ? entry.getValue() : spread(entry.getValue());
      String path = new Pen(across, up).draw(style, all);
      if (!path.isEmpty()) {
        long count =
            style == Style.POINTS ? path.chars().filter(c -> c == 'M').count() : all.size();
        boolean dense = label.isEmpty() || count > (style == Style.POINTS ? 120 : 8);
        StringBuilder layer =
            label.isEmpty() ? background : layers.computeIfAbsent(style, s -> new StringBuilder());
        layer.append(path(style.cssClass() + (dense ? " dense" : ""), colour, path));
        sample.append(path(style.cssClass(), colour, samplePath(style)));
      }
    }
    if (!label.isEmpty() && !sample.isEmpty() && labels++ < MAX_LEGEND) {
      legend.append("<li><svg width=\"26\" height=\"14\" aria-hidden=\"true\">").append(sample);
      legend.append("</svg>").append(Html.element("span", label)).append("</li>");
    }
  }

  private List<Series> spread(List<Series> all) {
    int count = Math.min(all.size(), MAX_LINES);
    leftOut += all.size() - count;
    return IntStream.range(0, count)
        .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
        .toList();
  }

  private static String samplePath(Style style) {
    return switch (style) {
      case BAND -> "M0 0h26v14h-26Z";
      case BARS -> "M13 0v14";
      case POINTS -> "M13 7h.1";
      case LINE, STEPS, DASHED, MARKER -> "M0 7h26";
    };
  }

  private static String path(String cssClass, String colour, String path) {
    return "<path class=\"" + cssClass + "\" color=\"" + colour + "\" d=\"" + path + "\"/>\n";
  }

  String html() {
    StringBuilder html = new StringBuilder("<figure>" + Html.element("figcaption", plot.title));
    html.append("<div class=\"up\">").append(Html.escape(plot.up.label)).append("</div>");
    html.append("<div class=\"frame\" style=\"padding-left:").append(10 + 8 * longest(up.ticks()));
    html.append("px\"><svg class=\"canvas\" width=\"100%\" height=\"100%\" role=\"img\"");
    html.append(" aria-label=\"").append(Html.escape(plot.title)).append("\">\n");
    appendTicks(html);
    StringBuilder dots = layers.remove(Style.POINTS);
    html.append(stretched("hidden", background + String.join("", layers.values())));
    html.append(dots == null ? "" : stretched("visible", dots.toString()));
    html.append("</svg></div><div class=\"across\">").append(Html.escape(plot.across.label));
    html.append("</div><ul class=\"legend\">").append(legend).append("</ul>");
    if (legend.isEmpty() && background.isEmpty()) {
      html.append(remark("There is nothing to draw."));
    }
    if (labels > MAX_LEGEND) {
      html.append(remark((labels - MAX_LEGEND) + " more series have no entry in the legend."));
    }
    if (leftOut > 0) {
      html.append(remark(leftOut + " of " + plot.series.size() + " series are not drawn."));
    }
    return html.append("</figure>").toString();
  }

  private static String remark(String text) {
    return "<div class=\"remark\">" + text + "</div>";
  }

  private static String stretched(String overflow, String paths) {
    String box = "0 0 " + Pen.SIZE + " " + Pen.SIZE;
    return "<svg viewBox=\"%s\" preserveAspectRatio=\"none\" style=\"overflow:%s\">%s</svg>"
        .formatted(box, overflow, paths);
  }

  private void appendTicks(StringBuilder html) {
    for (Tick tick : up.ticks()) {
      String y = percent(1 - tick.place());
      html.append("<line class=\"grid\" x2=\"100%%\" y1=\"%s\" y2=\"%s\"/>".formatted(y, y));
      html.append("<text x=\"-6\" y=\"%s\" dy=\"4\" text-anchor=\"end\">".formatted(y));
      html.append(Html.escape(tick.text())).append("</text>\n");
    }
    List<Tick> ticks = across.ticks();
    double room = (longest(ticks) + 0.5) / PHONE_CHARS;
    double lastOnPhone = -1;
    for (Tick tick : ticks) {
      String x = percent(tick.place());
      boolean crowded = tick.place() - lastOnPhone < room;
      lastOnPhone = crowded ? lastOnPhone : tick.place();
      html.append("<line class=\"grid\" y2=\"100%%\" x1=\"%s\" x2=\"%s\"/>".formatted(x, x));
      html.append("<text x=\"%s\" y=\"100%%\" dy=\"17\" text-anchor=\"middle\"".formatted(x));
      html.append(crowded ? " class=\"crowded\">" : ">");
      html.append(Html.escape(tick.text())).append("</text>\n");
    }
    html.append("<rect class=\"edge\" width=\"100%\" height=\"100%\"/>\n");
  }

  private static int longest(List<Tick> ticks) {
    return ticks.stream().mapToInt(tick -> tick.text().length()).max().orElse(0);
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }
}
