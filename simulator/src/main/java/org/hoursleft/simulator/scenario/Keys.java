package org.hoursleft.simulator.scenario;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.input.Spelling;
import org.hoursleft.formats.output.Digits;

/** Reads the bounded numbers, names and collections that scenario files are made of. */
final class Keys {
  private static final int MOST_ENTRIES = 64;
  private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_-]{0,39}");

  private Keys() {}

  static double within(Node number, double low, double high) {
    if (number.number() < low || number.number() > high) {
      throw number.error("must be from " + Digits.text(low) + " to " + Digits.text(high));
    }
    return number.number();
  }

  static double within(Node parent, String key, double fallback, double low, double high) {
    Node number = parent.find(key);
    return number == null ? fallback : within(number, low, high);
  }

  /** Names end up in file names, CSV headers and protocol lines, so they are kept plain. */
  static String name(String name, Node at) {
    if (!NAME.matcher(name).matches()) {
      throw at.error("a name is a letter and then up to 39 letters, digits, '-' or '_'");
    }
    return name;
  }

  static String known(String name, Collection<String> names, String what, Node at) {
    if (!names.contains(name)) {
      throw at.error("unknown " + what + " '" + name + "'; " + Spelling.hint(name, names));
    }
    return name;
  }

  /** The named entries under a key; none if it is absent. */
  static Map<String, Node> named(Node parent, String key) {
    Node map = parent.find(key);
    if (map == null) {
      return Map.of();
    }
    requireFew(map, map.entries().size());
    map.entries().forEach(Keys::name);
    return map.entries();
  }

  static Map<String, Node> atLeastOne(Node parent, String key) {
    if (parent.get(key).entries().isEmpty()) {
      throw parent.get(key).error("needs at least one entry");
    }
    return named(parent, key);
  }

  /** The items under a key; none if it is absent. */
  static List<Node> listed(Node parent, String key) {
    Node list = parent.find(key);
    if (list == null) {
      return List.of();
    }
    requireFew(list, list.items().size());
    return list.items();
  }

  private static void requireFew(Node at, int count) {
    if (count > MOST_ENTRIES) {
      throw at.error("has more than " + MOST_ENTRIES + " entries");
    }
  }
}
