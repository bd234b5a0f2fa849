package org.hoursleft.agent.config;

import java.text.Normalizer;
import org.hoursleft.formats.input.Node;

/** Checks the names that end up in topics and snapshots. */
final class Names {
  private static final int MAX_LENGTH = 64;

  private static final int UNREADABLE = 0xFFFD;

  private Names() {}

  /** The name of a machine or part. */
  static String forTopic(Node node) {
    String name = plain(node.text(), node);
    if (name.indexOf('/') >= 0 || name.indexOf('+') >= 0 || name.indexOf('#') >= 0) {
      throw node.error("a name cannot hold /, + or #, since it becomes part of an MQTT topic");
    }
    if (name.indexOf(UNREADABLE) >= 0) {
      throw node.error("the name holds a byte that is not text; save the file as UTF-8");
    }
    // Editors spell an accented letter in two ways, and both must give one topic.
    return name.chars().allMatch(c -> c < 0x80)
        ? name
        : Normalizer.normalize(name, Normalizer.Form.NFC);
  }

  static String plain(String name, Node at) {
    if (name.trim().isEmpty() || name.length() > MAX_LENGTH) {
      throw at.error("a name has 1 to " + MAX_LENGTH + " characters");
    }
    if (name.chars().anyMatch(Character::isISOControl)) {
      throw at.error("a name cannot hold a control character");
    }
    return name;
  }
}
