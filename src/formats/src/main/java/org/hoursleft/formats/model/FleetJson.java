package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.usage.TabulatedLife;
import org.hoursleft.prognosis.wear.Calibration;
import org.hoursleft.prognosis.wear.Fleet;
import org.hoursleft.prognosis.wear.LifePath;
import org.hoursleft.prognosis.wear.LifePrior;
import org.hoursleft.prognosis.wear.Phases;
import org.hoursleft.prognosis.wear.RatePrior;
import org.hoursleft.prognosis.wear.Scale;
import org.hoursleft.prognosis.wear.Shape;
import org.hoursleft.prognosis.wear.Spread;
import org.jspecify.annotations.Nullable;

/** The object {@code fleet} of a wear model. */
final class FleetJson {
  private FleetJson() {}

  static Fleet read(Node node) {
    node.allowKeys(
        "start_age",
        "typical_life",
        "start_level",
        "noise_sd",
        "log_baseline",
        "end_sd",
        "grid_weight",
        "widening",
        "onset_slack",
        "age_weight",
        "phase_weight",
        "seen_wear",
        "lives",
        "phases",
        "slowest",
        "rates",
        "life_grid");
    List<RatePrior> rates = new ArrayList<>();
    for (Node item : node.get("rates").items()) {
      rates.add(WearParts.checked(item, FleetJson::readRate));
    }
    Node grid = node.find("life_grid");
    Node baseline = node.find("log_baseline");
    Fleet fleet =
        new Fleet(
            new Scale(
                node.get("start_age").notNegative(),
                node.get("typical_life").positive(),
                node.get("start_level").number(),
                node.get("noise_sd").notNegative()),
            rates,
            grid == null ? null : WearParts.checked(grid, FleetJson::readGrid),
            WearParts.readCurve(node.get("slowest")),
            node.get("end_sd").notNegative(),
            new Calibration(
                node.get("grid_weight").number(),
                node.get("widening").positive(),
                node.get("onset_slack").positive(),
                node.number("age_weight", 0),
                node.number("phase_weight", 0)));
    Node lives = node.find("lives");
    Node phases = node.find("phases");
    return fleet
        .withLogBaseline(baseline == null ? null : WearParts.readSpread(baseline))
        .withLives(lives == null ? null : WearParts.checked(lives, FleetJson::readLives))
        .withPhases(phases == null ? null : WearParts.checked(phases, FleetJson::readPhases))
        .withSeenWear(node.number("seen_wear", 1));
  }

  static boolean needsVersionTwo(@Nullable Fleet fleet) {
    return fleet != null
        && (fleet.lives() != null
            || fleet.phases() != null
            || fleet.seenWear() < 1
            || fleet.calibration().ageWeight() > 0);
  }

  private static TabulatedLife readLives(Node node) {
    node.allowKeys("lives", "failed_percent");
    return new TabulatedLife(node.get("lives").numbers(), node.get("failed_percent").numbers());
  }

  private static Phases readPhases(Node node) {
    node.allowKeys("zero_level", "least_rise", "intercept", "slope", "youth_effect");
    return new Phases(
        node.number("zero_level", Double.NaN),
        node.get("least_rise").positive(),
        WearParts.readSpread(node.get("intercept")),
        node.get("slope").number(),
        node.get("youth_effect").number());
  }

  /** Writes nothing for a fleet that version 1 can hold. */
  private static void writeVersionTwo(Fleet fleet, JsonGenerator json) throws IOException {
    if (fleet.calibration().ageWeight() > 0) {
      JsonOutput.number(json, "age_weight", fleet.calibration().ageWeight());
    }
    if (fleet.seenWear() < 1) {
      JsonOutput.number(json, "seen_wear", fleet.seenWear());
    }
    TabulatedLife lives = fleet.lives();
    if (lives != null) {
      json.writeObjectFieldStart("lives");
      JsonOutput.numbers(json, "lives", lives.hours());
      JsonOutput.numbers(json, "failed_percent", lives.failedPercent());
      json.writeEndObject();
    }
    Phases phases = fleet.phases();
    if (phases != null) {
      JsonOutput.number(json, "phase_weight", fleet.calibration().phaseWeight());
      json.writeObjectFieldStart("phases");
      JsonOutput.number(json, "zero_level", phases.zeroLevel());
      JsonOutput.number(json, "least_rise", phases.leastRise());
      WearParts.write(json, "intercept", phases.intercept());
      JsonOutput.number(json, "slope", phases.slope());
      JsonOutput.number(json, "youth_effect", phases.youthEffect());
      json.writeEndObject();
    }
  }

  static void write(Fleet fleet, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("fleet");
    JsonOutput.number(json, "start_age", fleet.scale().startAge());
    JsonOutput.number(json, "typical_life", fleet.scale().typicalLife());
    JsonOutput.number(json, "start_level", fleet.scale().startLevel());
    JsonOutput.number(json, "noise_sd", fleet.scale().noiseSd());
    Spread baseline = fleet.logBaseline();
    if (baseline != null) {
      WearParts.write(json, "log_baseline", baseline);
    }
    JsonOutput.number(json, "end_sd", fleet.endSd());
    JsonOutput.number(json, "grid_weight", fleet.calibration().gridWeight());
    JsonOutput.number(json, "widening", fleet.calibration().widening());
    JsonOutput.number(json, "onset_slack", fleet.calibration().onsetSlack());
    writeVersionTwo(fleet, json);
    WearParts.write(json, "slowest", fleet.slowest());
    json.writeArrayFieldStart("rates");
    for (RatePrior rate : fleet.rates()) {
      writeRate(rate, json);
    }
    json.writeEndArray();
    LifePrior grid = fleet.life();
    if (grid != null) {
      writeGrid(grid, json);
    }
    json.writeEndObject();
  }

  private static RatePrior readRate(Node node) {
    node.allowKeys("power", "growth", "weight", "start", "rate", "diffusion_sd", "noise_sd");
    Node growth = node.find("growth");
    if (growth != null && node.find("power") != null) {
      throw growth.error("give either power or growth");
    }
    return new RatePrior(
        growth == null
            ? Shape.power(node.get("power").positive())
            : Shape.exponential(growth.number()),
        node.get("weight").positive(),
        WearParts.readSpread(node.get("start")),
        WearParts.readSpread(node.get("rate")),
        node.get("diffusion_sd").notNegative(),
        node.get("noise_sd").positive());
  }

  private static void writeRate(RatePrior rate, JsonGenerator json) throws IOException {
    json.writeStartObject();
    JsonOutput.number(
        json, rate.shape().isExponential() ? "growth" : "power", rate.shape().parameter());
    JsonOutput.number(json, "weight", rate.weight());
    WearParts.write(json, "start", rate.start());
    WearParts.write(json, "rate", rate.rate());
    JsonOutput.number(json, "diffusion_sd", rate.diffusionSd());
    JsonOutput.number(json, "noise_sd", rate.noiseSd());
    json.writeEndObject();
  }

  private static LifePrior readGrid(Node node) {
    node.allowKeys(
        "log_life",
        "mean",
        "life_effect",
        "amplitude",
        "modes",
        "term_sds",
        "diffusion_sd",
        "noise_sd");
    double[][] modes =
        node.get("modes").items().stream().map(Node::numbers).toArray(double[][]::new);
    return new LifePrior(
        WearParts.readSpread(node.get("log_life")),
        new LifePath(
            node.get("mean").numbers(),
            node.get("life_effect").numbers(),
            node.get("amplitude").numbers(),
            modes),
        node.get("term_sds").numbers(),
        node.get("diffusion_sd").notNegative(),
        node.get("noise_sd").positive());
  }

  private static void writeGrid(LifePrior grid, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("life_grid");
    WearParts.write(json, "log_life", grid.logLife());
    JsonOutput.numbers(json, "mean", grid.path().mean());
    JsonOutput.numbers(json, "life_effect", grid.path().lifeEffect());
    JsonOutput.numbers(json, "amplitude", grid.path().amplitude());
    json.writeArrayFieldStart("modes");
    for (double[] mode : grid.path().modes()) {
      json.writeArray(mode, 0, mode.length);
    }
    json.writeEndArray();
    JsonOutput.numbers(json, "term_sds", grid.termSds());
    JsonOutput.number(json, "diffusion_sd", grid.diffusionSd());
    JsonOutput.number(json, "noise_sd", grid.noiseSd());
    json.writeEndObject();
  }
}
