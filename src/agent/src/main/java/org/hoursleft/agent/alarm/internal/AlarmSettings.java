package org.hoursleft.agent.alarm.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.hoursleft.agent.sensor.Range;
import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/** One entry of the config key {@code alarms}. Immutable. */
public final class AlarmSettings {
  /** Longer than a glitch, and short for an engine without oil. */
  private static final double DEFAULT_HOLD_SECONDS = 3;

  /** Of the threshold; more than the noise of an ordinary sensor. */
  private static final double DEFAULT_HYSTERESIS_SHARE = 0.05;

  private static final double DEFAULT_COMMAND_SECONDS = 10;
  private static final int MAX_SECONDS = 3600;
  private static final int MAX_TEXT_LENGTH = 200;
  private static final int MAX_ARGUMENTS = 64;

  final Threshold threshold;
  final boolean below;
  final Map<String, Range> when = new LinkedHashMap<>();
  final double holdSeconds;
  final double startSeconds;
  final List<String> command;
  final List<String> clearCommand;
  final double commandSeconds;
  final Path folder;

  private final String name;
  private final String signal;
  private final String text;
  private final double hysteresis;

  /**
   * @param folder the config's, in which commands run
   * @param useSignal checks a signal's name, which may have fall-backs, and gives its usual form
   */
  public AlarmSettings(
      String name, Node node, Path folder, BiFunction<String, Node, String> useSignal) {
    node.allowKeys(
        "name",
        "signal",
        "below",
        "above",
        "when",
        "hold_seconds",
        "start_seconds",
        "hysteresis",
        "text",
        "command",
        "clear_command",
        "command_seconds");
    this.name = name;
    this.folder = folder.toAbsolutePath();
    signal = useSignal.apply(node.get("signal").text(), node.get("signal"));
    below = node.find("below") != null;
    if (below == (node.find("above") != null)) {
      throw node.error("give the threshold as either 'below' or 'above'");
    }
    threshold = new Threshold(node.get(below ? "below" : "above"), useSignal);
    Node conditions = node.find("when");
    if (conditions != null) {
      conditions
          .entries()
          .forEach((key, range) -> when.put(useSignal.apply(key, range), Range.read(range)));
    }
    holdSeconds = seconds(node, "hold_seconds", DEFAULT_HOLD_SECONDS);
    startSeconds = Math.max(holdSeconds, seconds(node, "start_seconds", 0));
    Node margin = node.find("hysteresis");
    hysteresis = margin == null ? Double.NaN : margin.notNegative();
    text = node.text("text", signal + (below ? " is too low." : " is too high."));
    if (text.length() > MAX_TEXT_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
      throw node.get("text").error("must be one line of up to " + MAX_TEXT_LENGTH + " characters");
    }
    command = arguments(node.find("command"));
    clearCommand = arguments(node.find("clear_command"));
    commandSeconds = seconds(node, "command_seconds", DEFAULT_COMMAND_SECONDS);
    if (commandSeconds == 0) {
      throw node.get("command_seconds").error("must be above 0");
    }
  }

  private static double seconds(Node parent, String key, double fallback) {
    double seconds = parent.number(key, fallback);
    if (seconds < 0 || seconds > MAX_SECONDS) {
      throw parent.get(key).error("must be from 0 to " + MAX_SECONDS);
    }
    return seconds;
  }

  private static List<String> arguments(@Nullable Node list) {
    if (list == null) {
      return Collections.emptyList();
    }
    if (!list.isList() || list.items().isEmpty() || list.items().size() > MAX_ARGUMENTS) {
      throw list.error(
          "expected a list of a program and its arguments, such as [/usr/local/bin/buzzer, \"on\"],"
              + " at most "
              + MAX_ARGUMENTS
              + " in all; no shell is used");
    }
    List<String> words = new ArrayList<>();
    list.items().forEach(word -> words.add(word.text()));
    return Collections.unmodifiableList(words);
  }

  public String name() {
    return name;
  }

  public String signal() {
    return signal;
  }

  /** Every signal without which it cannot be judged. */
  public List<String> needs() {
    List<String> signals = new ArrayList<>(when.keySet());
    signals.add(0, signal);
    if (threshold.signal != null) {
      signals.add(threshold.signal);
    }
    return signals;
  }

  public String text() {
    return text;
  }

  /** How far back from this threshold the signal must come for the alarm to clear. */
  double hysteresisAt(double level) {
    return Double.isNaN(hysteresis) ? DEFAULT_HYSTERESIS_SHARE * Math.abs(level) : hysteresis;
  }
}
