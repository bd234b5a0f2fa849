package org.hoursleft.analysis.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

class ReportTest {
  private static List<String> ticks(Axis axis, double... data) {
    return new Scale(axis, List.of(data)).ticks().stream().map(Scale.Tick::text).toList();
  }

  private static Plot plot() {
    return new Plot("t", Axis.linear("x").from(0).to(4), Axis.linear("y").from(0).to(4));
  }

  @Test
  void usersTextStaysText() throws Exception {
    String name = "<b a=\"1\">&%s";
    double[] one = {1};
    String html =
        new Report(name)
            .heading(name)
            .paragraph(name)
            .warning(name)
            .table(List.of(name), List.<Object[]>of(new Object[] {name}))
            .plot(
                new Plot(name, Axis.linear(name), Axis.custom(name, y -> y, y -> name, 1))
                    .points(name, one, one))
            .html();
    Document page =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(html)));
    assertEquals(0, page.getElementsByTagName("b").getLength());
    assertEquals(name, page.getElementsByTagName("td").item(0).getTextContent());
    assertFalse(html.contains("http://") || html.contains("https://"));
  }

  @Test
  void ticksAreRound() {
    assertEquals(List.of("0.1", "0.15", "0.2", "0.25", "0.3"), ticks(Axis.linear(""), 0.1, 0.3));
    assertEquals(List.of("1", "10", "100", "1000"), ticks(Axis.log(""), 0, 1, 1000));
    assertEquals(List.of("10 %", "20 %", "30 %", "50 %"), ticks(Axis.weibull(""), 0, 0.1, 0.5, 1));
  }

  @Test
  void gapsBreakLinesAndEndlessBandsRunOffThePlot() {
    double[] x = {0, 1, 2, 3, 4};
    String gap = new Figure(plot().line("a", x, new double[] {0, 1, Double.NaN, 3, 4})).html();
    assertTrue(gap.contains("\"M0 2000L500 1500M1500 500L2000 0\""), gap);
    String steps = new Figure(plot().steps("a", new double[] {0, 2}, new double[] {4, 2})).html();
    assertTrue(steps.contains("\"M0 0L1000 0L1000 1000\""), steps);
    double[] top = {1, 2, 3, 4, Double.POSITIVE_INFINITY};
    assertTrue(new Figure(plot().band("a", x, x, top)).html().contains("L2000 -1000000"));
  }

  @Test
  void aHugeSeriesIsThinnedAndKeepsItsPeak() {
    double[] x = new double[300_000];
    double[] y = new double[x.length];
    Arrays.setAll(x, i -> 4.0 * i / x.length);
    Arrays.setAll(y, i -> i == 150_001 ? 4 : 1 + Math.sin(i));
    String html = new Figure(plot().line("a", x, y).points("b", x, y)).html();
    assertTrue(html.length() < 150_000, "" + html.length());
    assertTrue(html.contains("L1000 0L") && html.contains("M1000 0h"));
  }

  @Property(tries = 200, seed = "5")
  void anyNumbersGiveAValidPlot(@ForAll double a, @ForAll double b) {
    double[] values = {a, b, Double.NaN};
    String html =
        new Figure(new Plot("", Axis.linear(""), Axis.log("")).line("a", values, values)).html();
    assertFalse(html.contains("NaN") || html.contains("Infinity"), html);
  }
}
