package org.hoursleft.agent;

import java.util.List;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.testkit.Needs;

/**
 * A simulated tractor's bus, a sample a minute. It starts cold every 8 hours, idles now and then,
 * and has a relief valve. Its oil follows the coolant slowly, and is hotter under load.
 */
public final class MadeUpTractor {
  public static final double START_HOURS = 1000;

  /** In kPa at 1,850 rpm and oil at 95 °C. Each function takes the hours since the start. */
  public DoubleUnaryOperator level = hours -> 450;

  public DoubleUnaryOperator workingRpm = hours -> 1850;
  public DoubleUnaryOperator thermostat = hours -> 85;
  public DoublePredicate sendsOilTemperature = hours -> false;

  private final Random random;
  private int minute;
  private double jobEndHours;
  private double jobRpm;
  private double load;
  private double coolant;
  private double oil;

  public MadeUpTractor(long seed) {
    random = new Random(seed * 7919);
  }

  public static AgentConfig profile(String name) {
    return AgentConfig.read(Needs.root().resolve("device-config/" + name + "/agent.yaml"));
  }

  /** The hours since the start and the value of each observation of oil pressure. */
  public static List<double[]> observations(Rig rig) {
    return rig.records("forecast").stream()
        .filter(record -> record.at("/observation/oil_pressure").isNumber())
        .map(
            record ->
                new double[] {
                  record.get("hours").asDouble() - START_HOURS,
                  record.at("/observation/oil_pressure").asDouble()
                })
        .toList();
  }

  /** One sample as J1939 frames. */
  public static void send(
      Rig rig, double hours, double rpm, double coolant, double oil, double pressure) {
    long steps = (long) (20 * hours + 1e-6);
    rig.line("T18FEE5008%s%sFFFFFFFF\r", word(steps % 65536), word(steps >> 16));
    rig.line("T0CF004008FFFFFF%sFFFFFF\r", word(Math.round(8 * rpm)));
    rig.line(
        "T18FEEE008%02XFF%sFFFFFFFF\r",
        Math.round(coolant + 40), word(Math.round(32 * (oil + 273))));
    rig.line("T18FEEF008FFFFFF%02XFFFFFFFF\r", Math.min(250, Math.round(pressure / 4)));
  }

  public Rig workUntil(Rig rig, double endHours) {
    for (; minute < 60 * endHours; minute++) {
      double hours = minute / 60.0;
      if (minute % 480 == 0) {
        coolant = 25;
        oil = 25;
      }
      if (hours >= jobEndHours) {
        startJob(hours);
      }
      double rpm = jobRpm + 30 * random.nextGaussian();
      coolant += 0.15 * (thermostat.applyAsDouble(hours) + 10 * (load - 0.7) - coolant);
      oil += 0.07 * (coolant + 14 * load - oil);
      double flow = rpm / 1850 * Math.exp(-0.018 * (oil - 95));
      double pressure = level.applyAsDouble(hours) * relieved(flow) / relieved(1);
      pressure *= 1 + 0.015 * random.nextGaussian();
      double sentOil = sendsOilTemperature.test(hours) ? oil : -273;
      send(rig.pass(60), START_HOURS + hours, rpm, coolant, sentOil, pressure);
    }
    return rig;
  }

  private void startJob(double hours) {
    boolean idles = random.nextDouble() < 0.15;
    jobEndHours = hours + random.nextDouble(0.1, 0.8);
    jobRpm = idles ? 750 : workingRpm.applyAsDouble(hours) + random.nextDouble(-130, 130);
    load = idles ? 0.1 : random.nextDouble(0.4, 1);
  }

  private static double relieved(double flow) {
    return flow / Math.cbrt(1 + Math.pow(flow / 0.8, 3));
  }

  private static String word(long raw) {
    return "%02X%02X".formatted(raw % 256, raw / 256);
  }
}
