package org.hoursleft.agent.config;

import org.hoursleft.formats.input.Node;

/** Checks the names that end up in topics and snapshots. */
final class Names {
  private static final int MAX_LENGTH = 64;

  private Names() {}

  /** The name of a machine or part. */
  static String forTopic(Node node) {
    String name = plain(node.text(), node);
    if (name.indexOf('/') >= 0 || name.indexOf('+') >= 0 || name.indexOf('#') >= 0) {
      throw node.error("a name cannot hold /, + or #, since it becomes part of an MQTT topic");
    }
    return name;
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
