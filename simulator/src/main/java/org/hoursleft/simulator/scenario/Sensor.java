package org.hoursleft.simulator.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/**
 * How a signal depends on one part's wear and on how the engine is running.
 *
 * @param part the index of the part, or -1 if the signal follows none
 * @param curve the signal moves from new to worn as the share of wear to this power
 * @param noise the scatter of one reading, as a share of it
 * @param unitScatter how much the signal differs between parts of equal wear, as a share
 * @param size for a sump its litres, for a belt the driven shaft's turns for one of the engine
 * @param spread how the law differs between machines, parts and days (since 0.2.0)
 * @param relief null if no valve limits the signal (since 0.2.0)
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
    double size,
    Spread spread,
    @Nullable Relief relief) {

  /** A sensor with the same law on every machine and every day, and with no relief valve. */
  public Sensor(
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
    this(
        name,
        kind,
        part,
        whenNew,
        worn,
        curve,
        influences,
        noise,
        unitScatter,
        resolution,
        size,
        Spread.NONE,
        null);
  }

  /**
   * How the law differs. A scatter is the standard deviation of a logarithm.
   *
   * @param level a factor of the whole signal, fixed for each machine
   * @param newScatter of the reading when new, between parts
   * @param wornScatter of the reading at the limit, between parts
   * @param wander the scatter of the whole signal from day to day
   * @since 0.2.0
   */
  public record Spread(Span level, double newScatter, double wornScatter, double wander) {
    static final Spread NONE = new Spread(new Span(1, 1), 0, 0, 0);
  }

  /** What the wear law of a sensor gives, and so what is read. */
  public enum Kind {
    /** The law gives the reading itself. */
    GAUGE,
    /** The law gives oil burnt in percent of fuel; the reading is the oil level in percent. */
    SUMP,
    /** The law gives slip in percent; the reading is the driven shaft's speed. */
    BELT,
    /** The law gives a sound bearing's reading, which its course multiplies (since 0.2.0). */
    VIBRATION,
    /** The law gives how much warmer than the air a bearing's housing gets (since 0.2.0). */
    TEMPERATURE
  }

  /** Multiplies by (signal / at)^power and by exp(perUnit * (signal - at)). */
  public record Influence(int signal, double at, double power, double perUnit) {}

  static Sensor read(String name, Node node, List<Part> parts) {
    node.allowKeys(
        "kind",
        "part",
        "new",
        "worn",
        "curve",
        "follows",
        "noise",
        "unit_scatter",
        "level",
        "new_scatter",
        "worn_scatter",
        "wander",
        "relief",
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
            : Kind.valueOf(
                word.oneOf("gauge", "sump", "belt", "vibration", "temperature")
                    .toUpperCase(Locale.ROOT));
    int part = partOf(node, kind, parts);
    double whenNew = node.get("new").number();
    double worn = part < 0 || kind == Kind.VIBRATION ? whenNew : node.get("worn").number();
    Node relief = node.find("relief");
    List<Influence> influences = new ArrayList<>();
    Keys.named(node, "follows").forEach((signal, law) -> influences.add(influence(signal, law)));
    return new Sensor(
        name,
        kind,
        part,
        whenNew,
        worn,
        Keys.within(node, "curve", 1, 0.2, 5),
        influences,
        Keys.within(node, "noise", 0.02, 0, 1),
        Keys.within(node, "unit_scatter", 0, 0, 1),
        Keys.within(node, "resolution", 0.001, 0.000_001, 1000),
        switch (kind) {
          case SUMP -> node.get("litres").positive();
          case BELT -> node.get("ratio").positive();
          default -> 1;
        },
        new Spread(
            Span.read(node, "level", Spread.NONE.level, 0.01, 100),
            Keys.within(node, "new_scatter", 0, 0, 1),
            Keys.within(node, "worn_scatter", 0, 0, 1),
            Keys.within(node, "wander", 0, 0, 1)),
        relief == null ? null : Relief.read(relief, Math.max(whenNew, worn)));
  }

  private static int partOf(Node node, Kind kind, List<Part> parts) {
    Node name = node.find("part");
    if (name == null) {
      return -1;
    }
    List<String> names = parts.stream().map(Part::name).toList();
    int part = names.indexOf(Keys.known(name.text(), names, "part", name));
    if ((kind == Kind.VIBRATION || kind == Kind.TEMPERATURE) && parts.get(part).bearing() == null) {
      throw name.error("a sensor of this kind needs a part with the key 'bearing'");
    }
    if (kind == Kind.VIBRATION && node.find("worn") != null) {
      throw node.get("worn").error("the part's 'end_level' says how far its vibration rises");
    }
    return part;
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
