package org.hoursleft.agent.config;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoursleft.agent.sensor.Channels;
import org.hoursleft.agent.sensor.Range;
import org.hoursleft.formats.input.Node;

/** Collects the signals that a config names, each with the first place where it does. */
final class SignalUses {
  private static final int MAX_SIGNALS = 256;
  private static final int MAX_CANDIDATES = 4;

  private final Map<String, Node> places = new LinkedHashMap<>();
  private final Set<String> fallbacks = new LinkedHashSet<>();

  String add(String signal, Node at) {
    if (Channels.candidatesIn(signal).size() > 1) {
      throw at.error("only a condition or an alarm can fall back on another signal; name one");
    }
    places.putIfAbsent(Names.plain(signal, at), at);
    if (places.size() > MAX_SIGNALS) {
      throw at.error("more than the limit of " + MAX_SIGNALS + " signals");
    }
    return signal;
  }

  /** Takes a signal, or several as in {@code a or b}. Returns the name of their channel. */
  String addWithFallbacks(String name, Node at) {
    List<String> signals = Channels.candidatesIn(name);
    if (signals.size() > MAX_CANDIDATES || new HashSet<>(signals).size() < signals.size()) {
      throw at.error("expected up to " + MAX_CANDIDATES + " different signals, joined by 'or'");
    }
    signals.forEach(signal -> add(signal, at));
    String joined = String.join(" or ", signals);
    if (signals.size() > 1 && fallbacks.add(joined) && fallbacks.size() > MAX_SIGNALS) {
      throw at.error("more than the limit of " + MAX_SIGNALS + " conditions with fall-backs");
    }
    return joined;
  }

  Set<String> fallbacks() {
    return fallbacks;
  }

  /** Reads a map of signal to range. */
  Map<String, Range> conditions(Node node) {
    Map<String, Range> ranges = new LinkedHashMap<>();
    node.entries()
        .forEach((signal, range) -> ranges.put(addWithFallbacks(signal, range), Range.read(range)));
    return Collections.unmodifiableMap(ranges);
  }

  Map<String, Node> places() {
    return places;
  }
}
