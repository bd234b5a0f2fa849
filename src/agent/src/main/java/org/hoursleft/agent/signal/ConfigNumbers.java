package org.hoursleft.agent.signal;

import org.hoursleft.formats.input.Node;

/** Reads numbers from a source's config as data sheets print them. */
public final class ConfigNumbers {
  private ConfigNumbers() {}

  /** A whole number in decimal or, after {@code 0x}, in hex. */
  public static long whole(Node node, long min, long max) {
    String text = node.text().trim();
    if (!text.matches("0[xX]\\p{XDigit}{1,15}")) {
      return node.whole(min, max);
    }
    long number = Long.parseLong(text.substring(2), 16);
    if (number < min || number > max) {
      throw node.error("must be a whole number from " + min + " to " + max);
    }
    return number;
  }

  public static int whole(Node map, String key, int min, int max, int fallback) {
    Node node = map.find(key);
    return node == null ? fallback : (int) whole(node, min, max);
  }

  /** The key {@code scale}, which may be anything but zero. */
  public static double scale(Node map, double fallback) {
    double scale = map.number("scale", fallback);
    if (scale == 0 && map.find("scale") != null) {
      throw map.get("scale").error("must not be 0");
    }
    return scale;
  }
}
