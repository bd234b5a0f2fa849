package org.hoursleft.formats.verdict;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.PartState;
import org.hoursleft.prognosis.Warning;

/** One made-up part with its forecaster. The seed sets its pace of readings and their noise. */
final class Unit {
  static final double LIFE_HOURS = 4000;

  final Kind kind;
  final Forecaster forecaster;
  private final Random random;
  private final double stepHours;
  private final double noise;
  private double age;

  Unit(Kind kind, long seed) {
    this.kind = kind;
    forecaster = kind.model().newForecaster();
    random = new Random(seed);
    random.nextLong();
    stepHours = 15 + 25 * random.nextDouble();
    noise = 0.002 + 0.008 * random.nextDouble();
    age = -stepHours;
  }

  double age() {
    return age;
  }

  /** A seeded number between the two. */
  double pick(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Takes the next reading, of this wear with noise. */
  Unit read(double wear) {
    age += stepHours;
    forecaster.update(age, kind.reading(age, wear + noise * random.nextGaussian()));
    return this;
  }

  Unit read(double wear, int times) {
    for (int i = 0; i < times; i++) {
      read(wear);
    }
    return this;
  }

  /** Reads a path over the share of life, up to this share. */
  Unit follow(DoubleUnaryOperator path, double until) {
    while (age + stepHours <= until * LIFE_HOURS) {
      read(path.applyAsDouble((age + stepHours) / LIFE_HOURS));
    }
    return this;
  }

  Unit wearTo(double wear) {
    return follow(share -> share, wear);
  }

  /** Reads a sound part up to this share of its life. */
  Unit workTo(double share) {
    return follow(kind::soundWear, share);
  }

  Forecast forecast() {
    return forecastAt(age);
  }

  Forecast forecastAt(double at) {
    Forecast forecast = new Forecast();
    forecaster.forecastAt(at, forecast);
    return forecast;
  }

  PartState state() {
    return forecast().state(Horizons.DEFAULT);
  }

  /** 0 for the states that ask nothing of the owner, then 1 for plan up to 3 for worn. */
  int gravity() {
    return Math.max(0, state().compareTo(PartState.OK));
  }

  List<Warning> warnings() {
    return forecast().warnings(Horizons.DEFAULT);
  }
}
