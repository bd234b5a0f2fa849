package org.hoursleft.simulator.scenario;

import org.hoursleft.formats.input.Node;

/**
 * A relief valve. Once it is open, pressure grows only with the logarithm of what the pump would
 * make without it, so it hides a part of the effects of speed, temperature and early wear.
 *
 * @param opens the pressure at which it begins to open
 * @param width the excess of pressure at which it lets off half of any further rise
 * @since 0.2.0
 */
public record Relief(double opens, double width) {
  /** The pressure with the valve, from that without it. */
  public double relieved(double unrelieved) {
    return unrelieved <= opens
        ? Math.max(0, unrelieved)
        : opens + width * Math.log1p((unrelieved - opens) / width);
  }

  /** The pressure without the valve, from that with it. */
  public double unrelieved(double relieved) {
    return relieved <= opens ? relieved : opens + width * Math.expm1((relieved - opens) / width);
  }

  static Relief read(Node node, double highestReading) {
    node.allowKeys("opens", "width");
    Relief relief = new Relief(node.get("opens").positive(), node.get("width").positive());
    if (highestReading > relief.opens + 10 * relief.width) {
      throw node.error("the sensor's new and worn must be at most 10 widths above 'opens'");
    }
    return relief;
  }
}
