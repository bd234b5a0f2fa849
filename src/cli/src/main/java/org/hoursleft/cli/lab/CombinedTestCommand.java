package org.hoursleft.cli.lab;

import static org.hoursleft.cli.findings.Findings.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hoursleft.analysis.combined.DamageFit;
import org.hoursleft.analysis.combined.ModeHours;
import org.hoursleft.analysis.life.Confidence;
import org.hoursleft.analysis.table.Field;
import org.hoursleft.analysis.table.Table;
import org.hoursleft.cli.findings.Findings;
import org.hoursleft.cli.tables.TableFlags;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.usage.Regime;
import org.hoursleft.prognosis.usage.RegimesModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hoursleft combined-test}. */
@Command(
    name = "combined-test",
    description = {
      "Finds the life in each load mode from parts tested in a mix of modes.",
      "Columns: an optional unit, then each part's hours in each mode, a column a mode. They are"
          + " whole lives or, with a column deformation, the hours of the test."
    },
    footer = "%nExample:%n  hoursleft combined-test examples/lab/impeller-lives.csv --mu 0.9")
public final class CombinedTestCommand implements Runnable {
  private static final String DEFORMATION = "deformation";

  @Option(
      names = "--mu",
      paramLabel = "MU",
      description = "The exponent of the damage sum. Default: 1, the linear sum.")
  private double mu = 1;

  @Option(
      names = "--modes",
      paramLabel = "COLUMN",
      split = ",",
      description = "The columns of hours. Default: every other column of numbers.")
  private List<String> modes = new ArrayList<>();

  @Option(names = "--limit", paramLabel = "SIZE", description = "The deformation that ends life.")
  private @Nullable Double limit;

  @Option(
      names = {"--exponent", "--nu"},
      paramLabel = "NU",
      description = "Deformation grows as time to this power.")
  private @Nullable Double exponent;

  @Option(
      names = "--confidence",
      paramLabel = "PERCENT",
      description = "Of the two-sided bounds. Default: 90.")
  private double confidencePercent = 90;

  @Mixin private LabFiles files;
  @Mixin private TableFlags tableFlags;

  CombinedTestCommand() {}

  @Override
  public void run() {
    Flags.within("--mu", mu, 0.1, 20);
    Confidence confidence = Flags.confidence(confidencePercent);
    List<Field> fields =
        new ArrayList<>(
            List.of(Field.text("unit").optional(), Field.number(DEFORMATION).optional().noGaps()));
    modes.stream().distinct().map(Field::number).forEach(fields::add);
    Field[] wanted = fields.toArray(new Field[0]);
    Table table =
        modes.isEmpty()
            ? files.readWithOtherNumbers(tableFlags, wanted)
            : files.read(tableFlags, wanted);
    Findings findings = new Findings();
    ModeHours test = toLives(table, hoursOf(table), findings);
    DamageFit fit = DamageFit.of(test, mu);
    new CombinedFindings(test, confidence, findings).find(mu, fit);
    files.deliver("Combined-mode test", findings, () -> model(test, fit, confidence));
  }

  private static ModeHours hoursOf(Table table) {
    List<String> names =
        table.numberColumns().stream().filter(name -> !name.equals(DEFORMATION)).toList();
    if (names.isEmpty() || names.size() > RegimesModel.MAX_REGIMES) {
      throw table.error("needs from 1 to " + RegimesModel.MAX_REGIMES + " columns of hours");
    }
    double[][] hours = names.stream().map(table::numbers).toArray(double[][]::new);
    for (int row = 0; row < table.size(); row++) {
      double total = 0;
      for (int mode = 0; mode < hours.length; mode++) {
        if (hours[mode][row] < 0) {
          throw table.error(row, "the hours in " + names.get(mode) + " must not be negative");
        }
        hours[mode][row] = Double.isNaN(hours[mode][row]) ? 0 : hours[mode][row];
        total += hours[mode][row];
      }
      if (total == 0) {
        throw table.error(row, "this part has no hours in any mode");
      }
    }
    return new ModeHours(names, hours);
  }

  private ModeHours toLives(Table table, ModeHours hours, Findings findings) {
    double atLimit = Flags.positive("--limit", limit);
    double power = Flags.within("--exponent", exponent, 0.05, 20);
    if (!table.has(DEFORMATION)) {
      if (limit != null || exponent != null) {
        throw table.error(
            "--limit and --exponent need a column deformation; the damage sum's exponent is --mu");
      }
      return hours;
    }
    if (limit == null || exponent == null) {
      throw table.error("has a column deformation, which needs --limit and --exponent");
    }
    double[] deformation = table.numbers(DEFORMATION);
    for (int row = 0; row < deformation.length; row++) {
      if (deformation[row] <= 0) {
        throw table.error(row, "deformation must be above 0, or the part has no finite life");
      }
    }
    ModeHours lives = hours.extrapolated(deformation, atLimit, power);
    findings.say(
        format(
            "Lives were extrapolated from a mean deformation of %s to the limit %s with the exponent"
                + " %s. The bounds take that exponent as exact.",
            Arrays.stream(deformation).sum() / deformation.length, atLimit, power));
    return lives;
  }

  private static Model model(ModeHours test, @Nullable DamageFit fit, Confidence confidence) {
    if (fit == null || Double.isNaN(fit.scatter())) {
      throw LabFiles.noModel("it takes more parts than modes, in different mixes of modes");
    }
    List<Regime> regimes = new ArrayList<>();
    for (int mode = 0; mode < test.modes().size(); mode++) {
      String name = test.modes().get(mode);
      double life = fit.meanLife(mode, confidence).value();
      if (Double.isNaN(life) || fit.meanLifeError(mode) > 1) {
        throw LabFiles.noModel("the test does not fix the life in the mode " + name);
      }
      regimes.add(new Regime(name, life, 1, fit.meanLifeError(mode)));
    }
    return new RegimesModel(regimes, fit.mu(), Math.max(0.01, fit.scatter()));
  }
}
