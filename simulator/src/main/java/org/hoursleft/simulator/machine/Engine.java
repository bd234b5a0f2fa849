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

import org.hoursleft.simulator.scenario.Scenario;
import org.hoursleft.simulator.scenario.Variety;

/** A diesel engine's speed, load, temperatures and fuel, from moment to moment within a spell. */
final class Engine {
  /** Where the coolant is held, at no load, if the scenario has no {@code cooling}. */
  private static final double PLAIN_COOLANT_CELSIUS = 82;

  /** The thermostat for which {@link Spell#oilCelsius} holds, and the oil when it opens. */
  private static final double USUAL_THERMOSTAT_CELSIUS = 80;

  /** A Kirovets's coolant went from 80 to 87 degrees while its oil went from 86 to 104. */
  private static final double COOLANT_RISE_FOR_A_DEGREE_OF_OIL = 0.4;

  /** Its coolant hunts by about a degree either way under a steady load. */
  private static final double HUNTING_CELSIUS = 0.6;

  private static final double COOLANT_LEAD_CELSIUS = 3;

  private final double fullLoadLitresPerHour;
  private final Dice dice;
  private final boolean hasOwnThermostat;
  private final double warmerCelsius;
  private double totalLitres;

  Engine(Scenario scenario) {
    fullLoadLitresPerHour = scenario.duty().fullLoadLitresPerHour();
    dice = new Dice(scenario.seed(), "engine");
    Variety.Cooling cooling = scenario.variety().cooling();
    hasOwnThermostat = cooling != null;
    warmerCelsius =
        cooling == null ? 0 : thermostat(cooling, scenario.seed()) - USUAL_THERMOSTAT_CELSIUS;
  }

  /** How much warmer than the usual one this engine runs; negative for a cool one. */
  double warmerCelsius() {
    return warmerCelsius;
  }

  /** Counts the fuel of a spell that nobody watched. */
  void pass(Spell spell) {
    totalLitres += litresPerHour(spell.loadPercent()) * spell.hours();
  }

  /** Fills in the engine's signals, except the meter, and returns the fuel burnt in the step. */
  double run(Spell spell, double atHours, double stepHours, double[] into) {
    boolean running = stepHours > 0;
    double load = running ? Math.min(100, spell.loadPercent() * (1 + dice.error(0.06))) : 0;
    double usualOil = spell.oilCelsius(atHours) + dice.error(0.3);
    // Every engine starts at the air's temperature, so its own shows only as it warms.
    double warmth =
        (usualOil - spell.ambientCelsius()) / (USUAL_THERMOSTAT_CELSIUS - spell.ambientCelsius());
    double oil = usualOil + warmerCelsius * Math.max(0, Math.min(1, warmth));
    double litresPerHour = running ? litresPerHour(load) : 0;
    totalLitres += litresPerHour * stepHours;
    into[ENGINE_SPEED.index()] = running ? spell.rpm() * (1 + dice.error(0.008)) : 0;
    into[ENGINE_LOAD.index()] = load;
    into[ENGINE_TORQUE.index()] = 0.92 * load;
    into[OIL_TEMPERATURE.index()] = oil;
    into[COOLANT_TEMPERATURE.index()] =
        Math.min(oil + COOLANT_LEAD_CELSIUS, heldCoolant(usualOil, load));
    into[EXHAUST_TEMPERATURE.index()] = running ? 140 + 4.2 * load : oil;
    into[AMBIENT_TEMPERATURE.index()] = spell.ambientCelsius();
    into[BOOST_PRESSURE.index()] = 1.5 * load;
    into[FUEL_RATE.index()] = litresPerHour;
    into[TOTAL_FUEL.index()] = totalLitres;
    into[BATTERY_VOLTAGE.index()] = running ? 14.1 + dice.error(0.05) : 12.6;
    return litresPerHour * stepHours;
  }

  private double heldCoolant(double usualOil, double load) {
    if (!hasOwnThermostat) {
      return PLAIN_COOLANT_CELSIUS + 0.1 * load;
    }
    double rise =
        COOLANT_RISE_FOR_A_DEGREE_OF_OIL * Math.max(0, usualOil - USUAL_THERMOSTAT_CELSIUS);
    return USUAL_THERMOSTAT_CELSIUS + warmerCelsius + rise + dice.error(HUNTING_CELSIUS);
  }

  private double litresPerHour(double loadPercent) {
    return fullLoadLitresPerHour * (0.06 + 0.0094 * loadPercent);
  }

  private static double thermostat(Variety.Cooling cooling, long seed) {
    Dice own = new Dice(seed, "thermostat");
    return own.within(
        own.uniform() < cooling.coolShare() ? cooling.coolThermostat() : cooling.thermostat());
  }
}
