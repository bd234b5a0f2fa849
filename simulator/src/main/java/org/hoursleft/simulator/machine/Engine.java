package org.hoursleft.simulator.machine;

import static org.hoursleft.simulator.scenario.EngineSignal.AMBIENT_TEMPERATURE;
import static org.hoursleft.simulator.scenario.EngineSignal.BATTERY_VOLTAGE;
import static org.hoursleft.simulator.scenario.EngineSignal.BOOST_PRESSURE;
import static org.hoursleft.simulator.scenario.EngineSignal.COOLANT_TEMPERATURE;
import static org.hoursleft.simulator.scenario.EngineSignal.ENGINE_LOAD;
import static org.hoursleft.simulator.scenario.EngineSignal.ENGINE_SPEED;
import static org.hoursleft.simulator.scenario.EngineSignal.ENGINE_TORQUE;
import static org.hoursleft.simulator.scenario.EngineSignal.EXHAUST_TEMPERATURE;
import static org.hoursleft.simulator.scenario.EngineSignal.FUEL_RATE;
import static org.hoursleft.simulator.scenario.EngineSignal.OIL_TEMPERATURE;
import static org.hoursleft.simulator.scenario.EngineSignal.TOTAL_FUEL;

/** A diesel engine's speed, load, temperatures and fuel, from moment to moment within a spell. */
final class Engine {
  private static final double THERMOSTAT_CELSIUS = 82;

  private final double fullLoadLitresPerHour;
  private final Dice dice;
  private double totalLitres;

  Engine(double fullLoadLitresPerHour, long seed) {
    this.fullLoadLitresPerHour = fullLoadLitresPerHour;
    dice = new Dice(seed, "engine");
  }

  /** Fills in the engine's signals, except the meter, and returns the fuel burnt in the step. */
  double run(Spell spell, double atHours, double stepHours, double[] into) {
    boolean running = stepHours > 0;
    double load = running ? Math.min(100, spell.loadPercent() * (1 + dice.error(0.06))) : 0;
    double oil = spell.oilCelsius(atHours) + dice.error(0.3);
    double litresPerHour = running ? fullLoadLitresPerHour * (0.06 + 0.0094 * load) : 0;
    totalLitres += litresPerHour * stepHours;
    into[ENGINE_SPEED.index()] = running ? spell.rpm() * (1 + dice.error(0.008)) : 0;
    into[ENGINE_LOAD.index()] = load;
    into[ENGINE_TORQUE.index()] = 0.92 * load;
    into[OIL_TEMPERATURE.index()] = oil;
    into[COOLANT_TEMPERATURE.index()] = Math.min(oil + 3, THERMOSTAT_CELSIUS + 0.1 * load);
    into[EXHAUST_TEMPERATURE.index()] = running ? 140 + 4.2 * load : oil;
    into[AMBIENT_TEMPERATURE.index()] = spell.ambientCelsius();
    into[BOOST_PRESSURE.index()] = 1.5 * load;
    into[FUEL_RATE.index()] = litresPerHour;
    into[TOTAL_FUEL.index()] = totalLitres;
    into[BATTERY_VOLTAGE.index()] = running ? 14.1 + dice.error(0.05) : 12.6;
    return litresPerHour * stepHours;
  }
}
