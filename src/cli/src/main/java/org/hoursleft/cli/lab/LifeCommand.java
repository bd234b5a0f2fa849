package org.hoursleft.cli.lab;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.analysis.life.Family;
import org.hoursleft.analysis.life.LifeCurve;
import org.hoursleft.analysis.life.LifeFit;
import org.hoursleft.analysis.life.Lives;
import org.hoursleft.cli.findings.Findings;
import org.hoursleft.cli.tables.TableFlags;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.usage.AgeModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hoursleft life}. */
@Command(
    name = "life",
    description = {
      "Fits a distribution of life to failures and survivors.",
      "Columns: time,failed or lower,upper, with an optional count. lower 0: failed before upper."
          + " upper empty: still working at lower. Both equal: failed then."
    },
    footer = "%nExample:%n  hoursleft life examples/lab/simulated-belt-lives.csv -o belt.json")
public final class LifeCommand implements Runnable {
  @Option(
      names = "--gamma",
      paramLabel = "PERCENT",
      description = "Gives the life that this share of parts reaches. Default: 90.")
  private double gamma = 90;

  @Option(
      names = "--confidence",
      paramLabel = "PERCENT",
      description = "Of the two-sided bounds. Default: 90.")
  private double confidence = 90;

  @Option(
      names = "--at",
      paramLabel = "AGE",
      split = ",",
      description = "Also gives the share of parts that still works at these ages.")
  private List<Double> ages = new ArrayList<>();

  @Option(
      names = "--shape",
      paramLabel = "B",
      description = "Takes the Weibull shape as known, for when there are few failures or none.")
  private @Nullable Double shape;

  @Option(
      names = "--distribution",
      paramLabel = "weibull|lognormal|gamma",
      description = "The one for the main figures and the model. Default: weibull.")
  private Family family = Family.WEIBULL;

  @Option(names = "--all-failed", description = "Every time in the table is that of a failure.")
  private boolean allFailed;

  @Option(
      names = "--as-fitted",
      description = "Does not widen the model for the error of a fit to under 30 failures.")
  private boolean asFitted;

  @Mixin private LabFiles files;
  @Mixin private TableFlags table;

  LifeCommand() {}

  @Override
  public void run() {
    ages.forEach(age -> Flags.positive("--at", age));
    Flags.require(shape == null || family == Family.WEIBULL, "--shape is for Weibull only");
    LifeFindings.Questions questions =
        new LifeFindings.Questions(
            family,
            Flags.within("--shape", shape, 0.1, 50),
            Flags.percent("--gamma", gamma),
            Flags.confidence(confidence),
            ages);
    Findings findings = new Findings();
    Lives lives = LifeTable.read(files.read(table, LifeTable.fields()), allFailed, findings);
    LifeFit fit = new LifeFindings(lives, questions, findings).find();
    boolean widen = !asFitted && lives.failures() < LifeCurve.ENOUGH_FAILURES;
    if (fit != null && widen && files.wantsModel()) {
      findings.say(
          "With so few failures, the model is a table that includes the error of the fit."
              + " --as-fitted writes the fitted distribution itself.");
    }
    files.deliver("Life", findings, () -> model(fit, widen));
  }

  private static Model model(@Nullable LifeFit fit, boolean widen) {
    if (fit == null) {
      throw LabFiles.noModel("these records have no finite estimate");
    }
    return new AgeModel(widen ? fit.predictive() : fit.distribution());
  }
}
