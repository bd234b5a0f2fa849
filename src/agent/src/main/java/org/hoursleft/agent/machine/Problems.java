package org.hoursleft.agent.machine;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.agent.config.SignalsConfig;
import org.hoursleft.agent.hours.MeterSettings;
import org.hoursleft.agent.sampling.Sampler;
import org.hoursleft.agent.sensor.Health;
import org.hoursleft.formats.output.Digits;

/** Sentences about what keeps the forecasts from being good. None holds a number that moves. */
final class Problems {
  private static final double UNOBSERVED_HOURS = 50;

  private static final int FRAMES_WITHOUT_METER = 10;

  private Problems() {}

  static List<String> of(SignalsConfig signals, Sampler sampler, List<Part> parts) {
    List<String> problems = new ArrayList<>();
    double hours = sampler.hours();
    MeterSettings meter = signals.meter();
    if (meter != null && Double.isNaN(hours) && sampler.frames() > FRAMES_WITHOUT_METER) {
      problems.add(
          "Signals arrive, but no believable reading of the hour meter '"
              + meter.signal().text()
              + "', so nothing is forecast. Without hour_meter the agent counts the hours.");
    }
    if (sampler.isBridging()) {
      problems.add("The engine runs but the hour meter does not move; hours are being counted.");
    }
    if (sampler.events().dropped() > 0) {
      problems.add("Observations were dropped while the disk did not answer.");
    }
    for (Part part : parts) {
      String name = part.config.name();
      part.sensors.forEach(
          (signal, health) -> problems.add(name + ": the sensor '" + signal + "' " + say(health)));
      if (hours < part.installedAtHours()) {
        problems.add(
            name
                + ": installed at "
                + Digits.text(part.installedAtHours(), 6)
                + " h, which the machine has not reached; check installed_at.");
      } else if (part.sensors.isEmpty() && isLongUnobserved(part)) {
        problems.add(
            name + ": no observation for a long time; are the 'when' conditions ever met?");
      }
    }
    return problems;
  }

  private static boolean isLongUnobserved(Part part) {
    double since = Double.isNaN(part.observedHours) ? part.installedAtHours() : part.observedHours;
    return !part.config.when().isEmpty()
        && part.forecastHours - since > Math.max(UNOBSERVED_HOURS, 5 * part.config.windowHours());
  }

  private static String say(Health health) {
    if (health == Health.STEPPED) {
      return "has stepped to a new level: damage, a moved sensor, or a repair that is not recorded.";
    }
    String state = health == Health.OUT_OF_RANGE ? "out of range" : health.label();
    return "is " + state + "; the forecast counts down from its last good readings.";
  }
}
