package org.hoursleft.simulator.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hoursleft.formats.input.Node;

/**
 * How a machine is worked. The seasons repeat in order. Each working day begins with a cold start
 * in the first mode.
 *
 * @param ownerScatter how much the load differs from machine to machine, as a share
 * @param seasonScatter how much load and dust differ from one season to the next, as a share
 */
public record Duty(
    double dayHours,
    double fullLoadLitresPerHour,
    double ownerScatter,
    double seasonScatter,
    List<Mode> modes,
    List<Season> seasons) {

  /** One kind of work, done for about {@code minutes} at a time. */
  public record Mode(String name, double loadPercent, double rpm, double minutes) {}

  /** {@code mix} holds each mode's share of the time; {@code restDays} follow the season. */
  public record Season(
      double hours, double ambientCelsius, double dust, List<Double> mix, double restDays) {}

  static Duty read(Node node) {
    node.allowKeys(
        "day_hours",
        "full_load_litres_per_hour",
        "owner_scatter",
        "season_scatter",
        "modes",
        "seasons");
    Map<String, Node> named = Keys.atLeastOne(node, "modes");
    List<Mode> modes = new ArrayList<>();
    named.forEach((name, mode) -> modes.add(mode(name, mode)));
    List<Season> seasons = new ArrayList<>();
    for (Node season : Keys.atLeastOne(node, "seasons").values()) {
      seasons.add(season(season, List.copyOf(named.keySet())));
    }
    return new Duty(
        Keys.within(node, "day_hours", 10, 1, 20),
        Keys.within(node, "full_load_litres_per_hour", 30, 1, 500),
        Keys.within(node, "owner_scatter", 0.1, 0, 1),
        Keys.within(node, "season_scatter", 0.1, 0, 1),
        modes,
        seasons);
  }

  private static Mode mode(String name, Node node) {
    node.allowKeys("load", "rpm", "minutes");
    return new Mode(
        name,
        Keys.within(node.get("load"), 1, 100),
        Keys.within(node.get("rpm"), 100, 7000),
        Keys.within(node, "minutes", 30, 5, 600));
  }

  private static Season season(Node node, List<String> modes) {
    node.allowKeys("hours", "ambient", "dust", "mix", "rest_days");
    Node mix = node.get("mix");
    mix.allowKeys(modes.toArray(String[]::new));
    List<Double> shares = modes.stream().map(mode -> Keys.within(mix, mode, 0, 0, 100)).toList();
    if (shares.stream().allMatch(share -> share == 0)) {
      throw mix.error("needs a share above 0 for at least one mode");
    }
    return new Season(
        Keys.within(node.get("hours"), 1, 10_000),
        Keys.within(node, "ambient", 15, -40, 55),
        Keys.within(node, "dust", 1, 0.1, 20),
        shares,
        Keys.within(node, "rest_days", 0, 0, 365));
  }
}
