package org.hoursleft.analysis.standard;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.hoursleft.analysis.standard.LinkFit.Pair;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.standard.LinkKeys;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.standard.Parameter;
import org.hoursleft.prognosis.standard.Power;
import org.hoursleft.prognosis.standard.Ramp;
import org.hoursleft.prognosis.standard.Situation.Form;
import org.hoursleft.prognosis.standard.Term;

/** The terms whose coefficients are to be fitted, for each situation. */
final class LinkForms {
  private LinkForms() {}

  static LinkFit of(
      Form form, Node link, List<Parameter> parameters, Pairs data, List<List<Pair>> pairs) {
    List<Term> terms = new ArrayList<>();
    double power = 1;
    if (form == Form.POWER || form == Form.LINE_AND_POWER) {
      link.allowKeys("beta", "few_direct");
      if (form == Form.LINE_AND_POWER) {
        terms.add(new Power(0, 1));
      }
      terms.add(
          new Power(0, form == Form.POWER ? LinkKeys.beta(link) : link.get("beta").positive()));
    } else if (form == Form.SUM) {
      link.allowKeys("constant", "few_direct");
      for (int j = 0; j < parameters.size(); j++) {
        terms.add(new Power(j, 1));
      }
      if (link.flag("constant", true)) {
        terms.add(Power.CONSTANT);
      }
    } else if (link.find("form") != null
        && link.get("form").oneOf("powers", "spline").equals("spline")) {
      link.allowKeys("form", "few_direct");
      return spline(parameters.size(), pairs.stream().flatMap(List::stream).toList());
    } else {
      link.allowKeys("form", "exponents", "few_direct");
      Node stated = link.find("exponents");
      if (stated != null) {
        stated.allowKeys(StandardCase.columns(parameters).toArray(String[]::new));
      }
      for (int j = 0; j < parameters.size(); j++) {
        terms.add(
            new Power(
                j,
                1 / exponent(link, parameters.get(j).name(), parameters.get(j).exponent(), data)));
      }
      terms.add(Power.CONSTANT);
      power = exponent(link, Column.VALUE, Double.NaN, data);
    }
    return new LinkFit(terms, power, new double[terms.size()]);
  }

  private static double exponent(Node link, String column, double known, Pairs data) {
    Node stated = link.find("exponents") == null ? null : link.get("exponents").find(column);
    double exponent =
        stated != null ? stated.positive() : Double.isNaN(known) ? data.exponentOf(column) : known;
    if (Double.isNaN(exponent)) {
      throw link.error(
          "in the pairs, "
              + column
              + " does not grow as a power of time; give link.exponents, or form: spline");
    }
    return exponent;
  }

  /** A sum of monotone splines, one for each parameter, with knots at quantiles of its readings. */
  private static LinkFit spline(int parameters, List<Pair> pairs) {
    List<Term> terms = new ArrayList<>(List.of(Power.CONSTANT));
    DoubleStream.Builder signs = DoubleStream.builder().add(0);
    int count =
        Math.max(
            2,
            Math.min(
                Math.min(5, 60 / parameters), (int) Math.sqrt(pairs.size() / (2.0 * parameters))));
    for (int j = 0; j < parameters; j++) {
      int parameter = j;
      double[] sorted = pairs.stream().mapToDouble(pair -> pair.y[parameter]).sorted().toArray();
      double[] knots = new double[sorted.length == 0 ? 0 : count];
      Arrays.setAll(
          knots,
          k -> sorted[(int) Math.round((0.05 + 0.9 * k / (count - 1)) * (sorted.length - 1))]);
      double[] distinct = Arrays.stream(knots).distinct().toArray();
      SimpleRegression line = new SimpleRegression();
      pairs.forEach(pair -> line.addData(pair.y[parameter], pair.x));
      for (int k = 0; k < distinct.length; k++) {
        terms.add(
            new Ramp(
                j,
                distinct[Math.max(0, k - 1)],
                distinct[k],
                distinct[Math.min(distinct.length - 1, k + 1)]));
        signs.add(line.getSlope() < 0 ? -1 : 1);
      }
    }
    return new LinkFit(terms, 1, signs.build().toArray());
  }
}
