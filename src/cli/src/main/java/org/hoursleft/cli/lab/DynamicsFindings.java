package org.hoursleft.cli.lab;

import static org.hoursleft.cli.findings.Findings.format;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hoursleft.analysis.dynamics.Level;
import org.hoursleft.analysis.dynamics.Survey;
import org.hoursleft.analysis.dynamics.WearDynamics;
import org.hoursleft.analysis.life.Estimate;
import org.hoursleft.analysis.report.Axis;
import org.hoursleft.analysis.report.Plot;
import org.hoursleft.cli.findings.Facts;
import org.hoursleft.cli.findings.Findings;
import org.hoursleft.formats.output.Digits;

/** States what {@code wear-dynamics} finds. */
final class DynamicsFindings {
  private static final int FEW_PARTS = 30;

  private final Survey survey;
  private final WearDynamics dynamics;
  private final List<Level> levels;
  private final String wearName;
  private final String gammaName;
  private final boolean weibull;
  private final Findings findings;

  DynamicsFindings(Survey survey, WearDynamics dynamics, String wearName, Findings findings) {
    this.survey = survey;
    this.dynamics = dynamics;
    this.wearName = wearName;
    this.findings = findings;
    levels = dynamics.levels();
    gammaName = format("t%s", dynamics.method().gammaPercent());
    weibull = !dynamics.method().nonparametric();
  }

  /** The level of the known limit is negative if there is none. */
  void find(int limitLevel, double precisionPercent) {
    findings
        .facts
        .text("method", weibull ? "weibull" : "turnbull")
        .count("parts", survey.parts())
        .number("gamma_percent", dynamics.method().gammaPercent())
        .number("confidence_percent", dynamics.confidence().percent());
    findings.say(
        format(
            "%s parts. Hours to each level of wear, with %s % bounds; %s % of parts take longer than %s.",
            survey.parts(),
            dynamics.confidence().percent(),
            dynamics.method().gammaPercent(),
            gammaName));
    stateLevels();
    Estimate knee = dynamics.wearLimit();
    double limit = limitLevel < 0 ? Double.NaN : levels.get(limitLevel).wear();
    findings.plot(() -> wearCurve(knee, limit));
    stateWearLimit(knee);
    if (limitLevel >= 0) {
      stateLife(levels.get(limitLevel));
    }
    stateSampleSize(
        Double.isNaN(limit) ? Grid.or(knee.value(), knee.lower()) : limit, precisionPercent);
    if (survey.parts() < FEW_PARTS) {
      findings.warn("The method is meant for 30 parts or more; with fewer, its bounds are rough.");
    }
    if (dynamics.hasShape()) {
      findings.plot(this::shapes);
    }
  }

  private void stateLevels() {
    Findings.Rows rows =
        findings.table(
            wearName,
            "reached",
            "own shape",
            "smoothed",
            gammaName,
            "lower",
            "upper",
            "mean",
            "lower",
            "upper",
            "Turnbull " + gammaName);
    List<Facts> list = findings.facts.list("levels");
    for (Level level : levels) {
      Estimate gamma = level.gammaHours();
      Estimate mean = level.meanHours();
      rows.add(
          level.wear(),
          level.reached(),
          level.fittedShape(),
          level.shape(),
          gamma.value(),
          gamma.lower(),
          gamma.upper(),
          mean.value(),
          mean.lower(),
          mean.upper(),
          level.turnbullHours());
      list.add(
          new Facts()
              .number("wear", level.wear())
              .count("reached", level.reached())
              .number("fitted_shape", level.fittedShape())
              .number("fitted_scale", level.fittedScale())
              .number("shape", level.shape())
              .number("scale", level.scale())
              .estimate("gamma_life", gamma)
              .estimate("mean_life", mean)
              .number("turnbull_gamma_life", level.turnbullHours()));
    }
    if (weibull && !dynamics.hasShape()) {
      findings.explain(
          "No level gives a Weibull shape. That takes parts of different hours, where those that"
              + " reached a level are older on the whole, yet overlap with those that did not."
              + " Turnbull's figures stand; --shape takes a shape known from like parts.");
    } else if (weibull && levels.stream().anyMatch(level -> Double.isNaN(level.fittedShape()))) {
      findings.say(
          "A level has no shape of its own where the parts that reached it and those that did not"
              + " hardly overlap in hours, or one group is empty. The smoothed shape stands in.");
    }
  }

  private void stateWearLimit(Estimate knee) {
    findings.facts.estimate("wear_limit", knee);
    if (Double.isFinite(knee.value())) {
      findings.say(
          format(
              "Wear limit: %s (%s to %s). There %s has its knee, and wear accelerates.",
              Digits.round(knee.value(), 3),
              Digits.round(knee.lower(), 3),
              Digits.round(knee.upper(), 3),
              gammaName));
    } else if (Double.isFinite(knee.lower())) {
      findings.say(
          format(
              "Wear limit: at least %s. %s shows no clear knee, and past that level its lower bound"
                  + " stops rising or too few parts are left.",
              knee.lower(), gammaName));
    } else {
      findings.explain("No level has enough parts on both sides of it to bound the wear limit.");
    }
  }

  private void stateLife(Level atLimit) {
    findings
        .facts
        .number("limit", atLimit.wear())
        .estimate("gamma_life", atLimit.gammaHours())
        .estimate("mean_life", atLimit.meanHours());
    Findings.Rows rows = findings.estimates("life to the given limit", dynamics.confidence());
    rows.add(gammaName, atLimit.gammaHours());
    rows.add("mean", atLimit.meanHours());
    if (atLimit.reached() == 0) {
      findings.explain("No part has reached the given limit, so life has only a lower bound.");
    } else if (atLimit.reached() == Math.round(survey.parts())) {
      findings.explain("Every part is past the given limit, so life has only an upper bound.");
    }
  }

  private void stateSampleSize(double wear, double precisionPercent) {
    int nearest = -1;
    for (int i = 0; i < levels.size(); i++) {
      if (Double.isFinite(levels.get(i).gammaHours().value()) && levels.get(i).wear() <= wear) {
        nearest = i;
      }
    }
    double parts = nearest < 0 ? Double.NaN : dynamics.partsNeeded(nearest, precisionPercent / 100);
    findings
        .facts
        .number("precision_percent", precisionPercent)
        .number("precision_at_wear", nearest < 0 ? Double.NaN : levels.get(nearest).wear())
        .count("parts_needed", parts);
    if (Double.isFinite(parts)) {
      findings.say(
          format(
              "To fix %s at %s to within %s % takes about %s parts in all, of the same mix of hours.",
              gammaName, levels.get(nearest).wear(), precisionPercent, parts));
    }
  }

  /** Hours run across and wear up, as on any wear curve, so bounds are drawn as lines. */
  private Plot wearCurve(Estimate knee, double limit) {
    double oldest = Arrays.stream(survey.hours()).max().orElse(1);
    Plot plot =
        new Plot(
                "Wear curve",
                Axis.linear("hours").from(0).to(1.3 * oldest),
                Axis.linear(wearName).from(0))
            .points("", survey.hours(), survey.wear());
    addCurve(plot, gammaName, Level::gammaHours);
    addCurve(plot, "mean", Level::meanHours);
    if (Double.isFinite(knee.lower())) {
      boolean found = Double.isFinite(knee.value());
      plot.horizontal(
          found ? "wear limit" : "wear limit, at least", found ? knee.value() : knee.lower());
    }
    return Double.isNaN(limit) ? plot : plot.horizontal("given limit", limit);
  }

  private void addCurve(Plot plot, String label, Function<Level, Estimate> hours) {
    double[] wear = Grid.of(levels, Level::wear);
    List<Estimate> curve = levels.stream().map(hours).toList();
    plot.line(label, Grid.of(curve, Estimate::value), wear)
        .dashed(label, Grid.of(curve, Estimate::lower), wear)
        .dashed(label, Grid.of(curve, Estimate::upper), wear);
  }

  private Plot shapes() {
    double[] wear = Grid.of(levels, Level::wear);
    return new Plot("Weibull shape", Axis.linear(wearName), Axis.linear("shape").from(0))
        .line("smoothed", wear, Grid.of(levels, Level::shape))
        .points("each level alone", wear, Grid.of(levels, Level::fittedShape));
  }
}
