package org.hoursleft.formats.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Tells a text's encoding from its bytes, which may come in pieces of any size. */
public final class EncodingClues {
  private long count;
  private int firstTwo;
  private int previous;
  private int owed;
  private long wholeSequences;
  private long brokenSequences;
  private long cyrillicBalance;

  /** Takes the next {@code length} bytes of the text. */
  public void add(byte[] bytes, int length) {
    for (int i = 0; i < length; i++) {
      int next = bytes[i] & 0xFF;
      if (count++ < 2) {
        firstTwo = firstTwo << 8 | next;
      }
      if ((next | previous) >= 0x80) {
        followUtf8(next);
        weighLetters(Math.min(previous, next), Math.max(previous, next));
      }
      previous = next;
    }
  }

  /**
   * UTF-8 with a few stray bytes stays UTF-8, so that the damage is confined to those letters,
   * which decode as U+FFFD.
   */
  public Charset charset() {
    boolean firstIsZero = firstTwo >> 8 == 0;
    boolean secondIsZero = (firstTwo & 0xFF) == 0;
    if (count >= 2 && (firstTwo == 0xFFFE || (secondIsZero && !firstIsZero))) {
      return StandardCharsets.UTF_16LE;
    }
    if (count >= 2 && (firstTwo == 0xFEFF || (firstIsZero && !secondIsZero))) {
      return StandardCharsets.UTF_16BE;
    }
    if (wholeSequences >= brokenSequences + Math.min(owed, 1)) {
      return StandardCharsets.UTF_8;
    }
    return Charset.forName(cyrillicBalance > 0 ? "windows-1251" : "windows-1252");
  }

  private void followUtf8(int next) {
    boolean continuation = (next & 0xC0) == 0x80;
    if (owed > 0 && continuation) {
      wholeSequences += --owed == 0 ? 1 : 0;
      return;
    }
    brokenSequences += Math.min(owed, 1);
    owed = 0;
    if (next >= 0xC2 && next <= 0xF4) {
      owed = next >= 0xF0 ? 3 : next >= 0xE0 ? 2 : 1;
    } else if (next >= 0x80) {
      brokenSequences++;
    }
  }

  /** Cyrillic letters stand beside each other; accented Latin ones stand beside ASCII letters. */
  private void weighLetters(int low, int high) {
    if (high >= 0xC0 && low >= 0xC0) {
      cyrillicBalance += 2;
    } else if (high >= 0xC0 && low < 0x80 && Character.isLetter(low)) {
      cyrillicBalance -= 2;
    } else if (high >= 0xC0 && low < 0x80 && (Character.isDigit(low) || low == '-')) {
      cyrillicBalance++;
    }
  }
}
