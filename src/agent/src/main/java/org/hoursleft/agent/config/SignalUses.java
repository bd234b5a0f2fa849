package org.hoursleft.agent.config;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hoursleft.agent.sensor.Range;
import org.hoursleft.formats.input.Node;

/** Collects the signals that a config names, each with the first place where it does. */
final class SignalUses {
  private static final int MAX_SIGNALS = 256;

  private final Map<String, Node> places = new LinkedHashMap<>();

  String add(String signal, Node at) {
    places.putIfAbsent(Names.plain(signal, at), at);
    if (places.size() > MAX_SIGNALS) {
      throw at.error("more than the limit of " + MAX_SIGNALS + " signals");
    }
    return signal;
  }

  /** Reads a map of signal to range. */
  Map<String, Range> conditions(Node node) {
    Map<String, Range> ranges = new LinkedHashMap<>();
    node.entries().forEach((signal, range) -> ranges.put(add(signal, range), Range.read(range)));
    return Collections.unmodifiableMap(ranges);
  }

  Map<String, Node> places() {
    return places;
  }
}
