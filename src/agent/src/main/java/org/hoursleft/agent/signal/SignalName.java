package org.hoursleft.agent.signal;

import java.nio.charset.StandardCharsets;
import org.hoursleft.formats.input.Node;

/** What may name a signal: a letter or '_', then letters, digits and {@code _ . - /}. */
public final class SignalName {
  private static final int MAX_LENGTH = 64;

  private SignalName() {}

  public static boolean isValid(byte[] text, int from, int to) {
    if (to <= from || to - from > MAX_LENGTH || !isLetter(text[from])) {
      return false;
    }
    for (int i = from + 1; i < to; i++) {
      if (!isLetter(text[i]) && (text[i] < '-' || text[i] > '9')) {
        return false;
      }
    }
    return true;
  }

  /** Returns a valid name; refuses any other as a fault at this place in the config. */
  public static String checked(String name, Node at) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    if (!isValid(bytes, 0, bytes.length)) {
      throw at.error(
          "'"
              + name
              + "' cannot name a signal; begin with a letter and use up to 64 Latin letters,"
              + " digits and _ . - /");
    }
    return name;
  }

  private static boolean isLetter(byte character) {
    return character == '_' || ((character | 0x20) >= 'a' && (character | 0x20) <= 'z');
  }
}
