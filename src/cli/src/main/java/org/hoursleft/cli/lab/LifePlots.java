package org.hoursleft.cli.lab;

import java.util.Arrays;
import java.util.List;
import org.hoursleft.analysis.life.Estimate;
import org.hoursleft.analysis.life.Family;
import org.hoursleft.analysis.life.LifeBounds;
import org.hoursleft.analysis.life.LifeFit;
import org.hoursleft.analysis.life.Lives;
import org.hoursleft.analysis.life.Turnbull;
import org.hoursleft.analysis.report.Axis;
import org.hoursleft.analysis.report.Plot;

/** The plots of {@code life}. */
final class LifePlots {
  private static final String RECORDS = "records (Turnbull)";

  private LifePlots() {}

  /** A failure at a known age stands at the middle of its step, any other at the step's end. */
  static Plot probability(
      Lives lives, Turnbull turnbull, List<LifeFit> fits, Family main, LifeBounds bounds) {
    List<Turnbull.Step> steps = turnbull.steps();
    double[] ages = Grid.of(steps, Turnbull.Step::upper);
    double[] failed = new double[ages.length];
    for (int i = 0; i < ages.length; i++) {
      Turnbull.Step step = steps.get(i);
      double before = i == 0 ? 1 : steps.get(i - 1).survival();
      failed[i] =
          1 - (step.lower() == step.upper() ? (before + step.survival()) / 2 : step.survival());
    }
    double[] grid = Grid.geometric(ages[0] / 2, 2 * lives.oldest());
    List<Estimate> band = Arrays.stream(grid).mapToObj(bounds::failedBy).toList();
    Axis shares = Axis.weibull("failed").from(Math.min(0.01, failed[0] / 3)).to(0.999);
    Plot plot = new Plot("Weibull probability plot", Axis.log("age"), shares);
    plot.band(
        main.label(),
        grid,
        Grid.of(band, share -> Math.max(1e-300, share.lower())),
        Grid.of(band, share -> Math.min(1 - 1e-12, share.upper())));
    for (LifeFit fit : fits) {
      if (fit.family() == main) {
        plot.line(main.label(), grid, Grid.map(grid, fit::failedBy));
      } else {
        plot.dashed(fit.family().label(), grid, Grid.map(grid, fit::failedBy));
      }
    }
    return plot.points(RECORDS, ages, failed);
  }

  static Plot survival(Lives lives, Turnbull turnbull, List<LifeFit> fits) {
    Plot plot =
        new Plot(
            "Survival", Axis.linear("age").from(0), Axis.linear("share working").from(0).to(1));
    double[] grid = Grid.linear(1e-9 * lives.oldest(), lives.oldest());
    for (LifeFit fit : fits) {
      plot.dashed(fit.family().label(), grid, Grid.map(grid, age -> 1 - fit.failedBy(age)));
    }
    double[] ages = new double[2 * turnbull.steps().size() + 2];
    double[] working = new double[ages.length];
    working[0] = 1;
    int last = 0;
    for (Turnbull.Step step : turnbull.steps()) {
      ages[++last] = step.lower();
      working[last] = working[last - 1];
      ages[++last] = step.upper();
      working[last] = step.survival();
    }
    ages[last + 1] = lives.oldest();
    working[last + 1] = working[last];
    return plot.line(RECORDS, ages, working);
  }
}
