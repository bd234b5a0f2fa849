package org.hoursleft.formats.verdict;

import java.nio.file.Path;
import java.util.Arrays;
import org.hoursleft.formats.model.ModelFile;
import org.hoursleft.prognosis.Column;
import org.hoursleft.prognosis.Model;
import org.hoursleft.prognosis.standard.StandardModel;
import org.hoursleft.prognosis.wear.Limit;
import org.hoursleft.prognosis.wear.WearModel;

/** Every kind of model, each for a part that lasts about 4,000 hours. */
enum Kind {
  NO_FLEET(WearModel.withoutFleet(0.5)),
  DIRECT(stored("wear/direct-v1")),
  LINKED(stored("wear/linked-v1")),
  TO_FAILURE(stored("wear/to-failure-v1")),
  TWO_LIMITS(stored("wear/two-limits-v1")),
  STANDARD(StandardModel.direct(0.5, false, false)),
  REGIMES(stored("usage/regimes-1")),
  AGE(stored("usage/age-weibull-1")),
  TWO_PHASES(stored("wear/two-phases-v2")),
  CHANGED_EARLY(stored("wear/changed-early-v2")),
  BASELINE(stored("wear/baseline-v2")),
  BASELINE_NO_FLEET(WearModel.direct(Limit.ofBaseline("oil_pressure", 0.55, Double.NaN), null));

  private final Model model;

  Kind(Model model) {
    this.model = model;
  }

  private static Model stored(String name) {
    return ModelFile.read(Path.of("src/test/resources/" + name + ".json")).model();
  }

  Model model() {
    return model;
  }

  boolean hasSensor() {
    return this != REGIMES && this != AGE;
  }

  boolean hasFleet() {
    return hasSensor() && this != NO_FLEET && this != STANDARD && this != BASELINE_NO_FLEET;
  }

  boolean hasLimit() {
    return hasSensor() && this != TO_FAILURE && this != TWO_PHASES;
  }

  /**
   * The wear of a sound part at this share of its life. One that wears in two phases shows none.
   */
  double soundWear(double share) {
    return this == TWO_PHASES ? 0 : share;
  }

  boolean hasOwnBaseline() {
    return this == BASELINE || this == BASELINE_NO_FLEET;
  }

  /** What a person measures of the first parameter that has a limit. */
  double[] inspection(double wear) {
    double[] reading = new double[model.columns().size()];
    Arrays.fill(reading, Double.NaN);
    reading[0] = of(model.columns().get(0), 0, wear);
    return reading;
  }

  /** What the sensors show of a part that has gone this share of the way to its limit. */
  double[] reading(double age, double share) {
    // The fleet that ran to failure went on past the limits of the others.
    double toEnd = this == TO_FAILURE ? 0.04 + 1.08 * share : share;
    // The two fleets of liners were first read before they had run in.
    double wear = this == CHANGED_EARLY || this == DIRECT ? 1.13 * share - 0.13 : toEnd;
    return model.columns().stream()
        .mapToDouble(
            column -> column.role() == Column.Role.INSPECTED ? Double.NaN : of(column, age, wear))
        .toArray();
  }

  private static double of(Column column, double age, double wear) {
    return switch (column.name()) {
      case "value" -> 0.148 + 0.352 * wear;
      case "blowby" -> 27 + 48 * wear;
      case "oil_use" -> 0.36 + 0.94 * wear;
      case "oil_pressure" -> 250 * Math.pow(0.55, wear);
      case "drum_acceleration" -> 0.25 + 1.53 * wear;
      case "light" -> 0.75 * age;
      case "heavy" -> 0.25 * age;
      default -> throw new IllegalArgumentException(column.name());
    };
  }
}
