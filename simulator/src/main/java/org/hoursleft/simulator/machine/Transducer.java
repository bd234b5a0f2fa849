package org.hoursleft.simulator.machine;

import org.hoursleft.simulator.scenario.EngineSignal;
import org.hoursleft.simulator.scenario.Sensor;

/** One fitted sensor: turns true wear and the engine's state into a noisy, rounded reading. */
final class Transducer {
  /** The driver fills the sump before a day's work once it is under this level. */
  private static final double TOP_UP_BELOW_PERCENT = 70;

  private static final double FULL_PERCENT = 95;

  private final Sensor sensor;
  private final long seed;
  private final Dice dice;
  private double gain = 1;
  private double sumpPercent = FULL_PERCENT;

  Transducer(Sensor sensor, long seed) {
    this.sensor = sensor;
    this.seed = seed;
    dice = new Dice(seed, "noise of " + sensor.name());
    partFitted(1);
  }

  /** Each part shows its wear a little differently, and no number of readings reveals how. */
  void partFitted(int number) {
    gain = new Dice(seed, "gain of " + sensor.name() + " " + number).factor(sensor.unitScatter());
  }

  void startDay() {
    if (sumpPercent < TOP_UP_BELOW_PERCENT) {
      sumpPercent = FULL_PERCENT;
    }
  }

  double read(double wear, double[] engine, double fuelLitres) {
    double rpm = engine[EngineSignal.ENGINE_SPEED.index()];
    double law = rpm == 0 ? 0 : law(wear, engine);
    if (sensor.kind() == Sensor.Kind.SUMP) {
      sumpPercent = Math.max(0, sumpPercent - law * fuelLitres / sensor.size());
    }
    double exact =
        switch (sensor.kind()) {
          case GAUGE -> law;
          case SUMP -> sumpPercent;
          case BELT -> sensor.size() * rpm * (1 - law / 100);
        };
    return Math.rint(exact * (1 + dice.error(sensor.noise())) / sensor.resolution())
        * sensor.resolution();
  }

  private double law(double wear, double[] engine) {
    double exponent = 0;
    for (Sensor.Influence influence : sensor.influences()) {
      double signal = engine[influence.signal()];
      exponent += influence.perUnit() * (signal - influence.at());
      if (influence.power() != 0) {
        exponent += influence.power() * Math.log(Math.max(0.01, signal / influence.at()));
      }
    }
    double shown = sensor.curve() == 1 ? wear : Math.pow(wear, sensor.curve());
    double atReference = sensor.whenNew() + (sensor.worn() - sensor.whenNew()) * shown;
    return gain * atReference * Math.exp(exponent);
  }
}
