package org.hoursleft.agent.signal;

/** Small steps over text held as bytes. None allocates. Ranges exclude their end. */
public final class Ascii {
  private static final byte[] HEX_VALUES = new byte[256];
  private static final String HEX_DIGITS = "0123456789ABCDEF";

  static {
    for (int i = 0; i < HEX_VALUES.length; i++) {
      HEX_VALUES[i] = (byte) Character.digit(i, 16);
    }
  }

  private Ascii() {}

  /** The value of up to 15 hex digits, or a negative number if one of them is none. */
  public static long hex(byte[] text, int from, int to) {
    long value = 0;
    for (int i = from; i < to; i++) {
      value = value << 4 | HEX_VALUES[text[i] & 0xFF];
    }
    return value;
  }

  /** Turns pairs of hex digits into bytes. False if a digit is none. */
  public static boolean hexBytes(byte[] text, int from, byte[] into, int count) {
    int faults = 0;
    for (int i = 0; i < count; i++) {
      int at = from + 2 * i;
      int value = HEX_VALUES[text[at] & 0xFF] << 4 | HEX_VALUES[text[at + 1] & 0xFF];
      faults |= value;
      into[i] = (byte) value;
    }
    return faults >= 0;
  }

  /** Returns the position after the digits. */
  public static int putHex(byte[] text, int at, int value, int digits) {
    for (int i = 0; i < digits; i++) {
      text[at + i] = (byte) HEX_DIGITS.charAt(value >>> (4 * (digits - 1 - i)) & 15);
    }
    return at + digits;
  }

  /** The first position of the character, or {@code to}. */
  public static int find(byte[] text, int from, int to, char wanted) {
    int at = from;
    while (at < to && text[at] != wanted) {
      at++;
    }
    return at;
  }

  /** The start of the range without its leading blanks. */
  public static int skipBlanks(byte[] text, int from, int to) {
    int at = from;
    while (at < to && isBlank(text[at])) {
      at++;
    }
    return at;
  }

  /** The end of the range without its trailing blanks. */
  public static int trimBlanks(byte[] text, int from, int to) {
    int end = to;
    while (end > from && isBlank(text[end - 1])) {
      end--;
    }
    return end;
  }

  /** The position of the next blank, or {@code to}. */
  public static int wordEnd(byte[] text, int from, int to) {
    int at = from;
    while (at < to && !isBlank(text[at])) {
      at++;
    }
    return at;
  }

  public static boolean isDigit(byte character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isBlank(byte character) {
    return character == ' ' || character == '\t';
  }
}
