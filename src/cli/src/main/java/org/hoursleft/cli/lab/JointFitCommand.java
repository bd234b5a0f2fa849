package org.hoursleft.cli.lab;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hoursleft.analysis.joint.JointFit;
import org.hoursleft.analysis.joint.Kind;
import org.hoursleft.analysis.joint.Records;
import org.hoursleft.analysis.life.Confidence;
import org.hoursleft.analysis.table.Field;
import org.hoursleft.analysis.table.Table;
import org.hoursleft.cli.findings.Findings;
import org.hoursleft.cli.tables.TableFlags;
import org.hoursleft.formats.input.Spelling;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.usage.AgeModel;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code hoursleft joint-fit}. */
@Command(
    name = "joint-fit",
    description = {
      "Fits wear or fatigue, its random limit and life to bench and field records together.",
      "Columns: kind,time,value. Kinds: wear, time-to-wear, limit, failure, survivor. With"
          + " --fatigue: strength, cycles-at-stress, load, failure, survivor."
    },
    footer = {
      "%nExamples:",
      "  hoursleft joint-fit examples/lab/simulated-bushing-wear.csv -o bushing.json",
      "  hoursleft joint-fit examples/lab/simulated-shaft-fatigue.csv --fatigue"
    })
public final class JointFitCommand implements Runnable {
  @Option(names = "--fatigue", description = "Strength falls with cycles until it meets the load.")
  private boolean fatigue;

  @Option(
      names = "--general",
      description = "Frees two more parameters of the family, which takes hundreds of records.")
  private boolean general;

  @Option(
      names = "--gamma",
      paramLabel = "PERCENT",
      description = "Gives the life that this share of parts reaches. Default: 90.")
  private double gamma = 90;

  @Option(
      names = "--confidence",
      paramLabel = "PERCENT",
      description = "Of the two-sided bounds. Default: 90.")
  private double confidencePercent = 90;

  @Option(
      names = "--cycles-per-hour",
      paramLabel = "N",
      description = "For a fatigue model: the load cycles in one working hour.")
  private @Nullable Double cyclesPerHour;

  @Mixin private LabFiles files;
  @Mixin private TableFlags tableFlags;

  JointFitCommand() {}

  @Override
  public void run() {
    Flags.percent("--gamma", gamma);
    Flags.positive("--cycles-per-hour", cyclesPerHour);
    Flags.require(fatigue || cyclesPerHour == null, "--cycles-per-hour goes with --fatigue");
    Flags.require(
        !fatigue || cyclesPerHour != null || !files.wantsModel(),
        "the agent counts hours, so a fatigue model needs --cycles-per-hour");
    Confidence confidence = Flags.confidence(confidencePercent);
    Records records =
        read(
            files.read(
                tableFlags,
                Field.text("kind").noGaps(),
                Field.number("time").optional(),
                Field.number("value").optional()));
    JointFit fit = new JointFit(records, fatigue, general, confidence);
    Findings findings = new Findings();
    new JointFindings(records, fit, findings).find(gamma, confidence);
    files.deliver(
        fatigue ? "Joint fit of fatigue" : "Joint fit of wear", findings, () -> model(fit));
  }

  private Records read(Table table) {
    String[] words = table.texts("kind");
    double[] times = table.numbers("time");
    double[] values = table.numbers("value");
    Map<String, Kind> kinds = new HashMap<>();
    Records records = new Records();
    for (int row = 0; row < table.size(); row++) {
      Kind kind = kinds.get(words[row]);
      if (kind == null) {
        kind = kindOf(table, row, words[row]);
        kinds.put(words[row], kind);
      }
      if ((kind.hasTime() && !(times[row] > 0)) || (kind.hasValue() && !(values[row] > 0))) {
        String column = kind.hasTime() && !(times[row] > 0) ? "time" : "value";
        throw table.error(
            row, "the kind " + kind.label(fatigue) + " needs a " + column + " above 0");
      }
      if ((!kind.hasTime() && times[row] > 0) || (!kind.hasValue() && values[row] > 0)) {
        String column = kind.hasTime() ? "value" : "time";
        throw table.error(
            row,
            "the kind " + kind.label(fatigue) + " has no use for a " + column + "; leave it empty");
      }
      records.add(kind, times[row], values[row]);
    }
    return records;
  }

  private Kind kindOf(Table table, int row, String word) {
    String plain = word.toLowerCase(Locale.ROOT).replaceAll("[ _]+", "-");
    for (Kind kind : Kind.values()) {
      if (kind.label(fatigue).equals(plain)) {
        return kind;
      }
      if (kind.label(!fatigue).equals(plain)) {
        throw table.error(
            row, "the kind " + plain + (fatigue ? " does not go with" : " needs") + " --fatigue");
      }
    }
    List<String> known = Arrays.stream(Kind.values()).map(kind -> kind.label(fatigue)).toList();
    throw table.error(row, "unknown kind; " + Spelling.hint(plain, known));
  }

  private Model model(JointFit fit) {
    var life = fit.predictiveLife(cyclesPerHour == null ? 1 : cyclesPerHour);
    if (life == null) {
      throw LabFiles.noModel("these records do not fix life from both sides");
    }
    return new AgeModel(life);
  }
}
