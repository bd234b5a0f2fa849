package org.hoursleft.simulator.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hoursleft.formats.input.Node;

/**
 * How a signal depends on one part's wear and on how the engine is running.
 *
 * @param part the index of the part, or -1 if the signal follows none
 * @param curve the signal moves from new to worn as the share of wear to this power
 * @param noise the scatter of one reading, as a share of it
 * @param unitScatter how much the signal differs between parts of equal wear, as a share
 * @param size for a sump its litres, for a belt the driven shaft's turns for one of the engine
 */
public record Sensor(
    String name,
    Kind kind,
    int part,
    double whenNew,
    double worn,
    double curve,
    List<Influence> influences,
    double noise,
    double unitScatter,
    double resolution,
    double size) {

  /** What the wear law of a sensor gives, and so what is read. */
  public enum Kind {
    /** The law gives the reading itself. */
    GAUGE,
    /** The law gives oil burnt in percent of fuel; the reading is the oil level in percent. */
    SUMP,
    /** The law gives slip in percent; the reading is the driven shaft's speed. */
    BELT
  }

  /** Multiplies by (signal / at)^power and by exp(perUnit * (signal - at)). */
  public record Influence(int signal, double at, double power, double perUnit) {}

  static Sensor read(String name, Node node, List<String> parts) {
    node.allowKeys(
        "kind",
        "part",
        "new",
        "worn",
        "curve",
        "follows",
        "noise",
        "unit_scatter",
        "resolution",
        "litres",
        "ratio");
    if (EngineSignal.NAMES.contains(name)) {
      throw node.error("every machine has this signal already; choose another name");
    }
    Node word = node.find("kind");
    Kind kind =
        word == null
            ? Kind.GAUGE
            : Kind.valueOf(word.oneOf("gauge", "sump", "belt").toUpperCase(Locale.ROOT));
    Node part = node.find("part");
    double whenNew = node.get("new").number();
    List<Influence> influences = new ArrayList<>();
    Keys.named(node, "follows").forEach((signal, law) -> influences.add(influence(signal, law)));
    return new Sensor(
        name,
        kind,
        part == null ? -1 : parts.indexOf(Keys.known(part.text(), parts, "part", part)),
        whenNew,
        part == null ? whenNew : node.get("worn").number(),
        Keys.within(node, "curve", 1, 0.2, 5),
        influences,
        Keys.within(node, "noise", 0.02, 0, 1),
        Keys.within(node, "unit_scatter", 0, 0, 1),
        Keys.within(node, "resolution", 0.001, 0.000_001, 1000),
        kind == Kind.GAUGE ? 1 : node.get(kind == Kind.SUMP ? "litres" : "ratio").positive());
  }

  private static Influence influence(String signal, Node node) {
    Keys.known(signal, EngineSignal.NAMES, "engine signal", node);
    node.allowKeys("at", "power", "per_unit");
    return new Influence(
        EngineSignal.NAMES.indexOf(signal),
        node.get("at").positive(),
        Keys.within(node, "power", 0, -4, 4),
        Keys.within(node, "per_unit", 0, -0.1, 0.1));
  }
}
