package org.hoursleft.formats.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Reads text saved as UTF-8, UTF-16, Windows-1251 or Windows-1252. */
public final class TextFile {
  private static final String UNDECODED = "\uFFFF";
  private static final String REPLACEMENT = "\uFFFD";
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)#");

  /**
   * What other code pages look like when read as these two: a sign beside a letter or within a
   * word, or, from KOI8, a word with its cases swapped.
   */
  private static final Pattern GARBLED =
      Pattern.compile(
          "[¤¦¨¬¯¸ƒ†‡ˆ˜Ÿ]|\\p{L}[£¥¢¹¼¾¶]|[£¥¢¹³¼¾¶]\\p{L}|\\p{L}[©®§±¿¡‰€‚„‹›•™]\\p{L}"
              + "|[а-я][А-Я]{4}");

  private TextFile() {}

  /**
   * Refuses text that is seen to be garbled, and a file over the limit without reading the rest.
   */
  public static String read(Path file, int maxBytes) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] chunk = new byte[8192];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        bytes.write(chunk, 0, count);
        if (bytes.size() > maxBytes) {
          throw BadInput.in(file.toString(), "larger than the limit of " + maxBytes + " bytes");
        }
      }
    } catch (IOException e) {
      throw BadInput.of(file, e);
    }
    return checked(bytes.toByteArray(), file.toString());
  }

  /** Damage in a comment does no harm, and must not keep a machine from starting. */
  private static String checked(byte[] bytes, String file) {
    Charset charset = charsetOf(bytes);
    String text = decode(bytes, charset, UNDECODED);
    boolean guessed = charset.name().startsWith("windows");
    String[] lines = text.split("\r\n|[\r\n]", -1);
    for (int i = 0; i < lines.length; i++) {
      String content = COMMENT.split(lines[i], 2)[0];
      if (content.contains(UNDECODED)) {
        throw BadInput.at(
            file,
            i + 1L,
            "holds a byte that is not " + charset + "; retype it and save it as UTF-8");
      }
      if (guessed && GARBLED.matcher(content).find()) {
        throw BadInput.at(
            file,
            i + 1L,
            "holds a stray byte, or is in a legacy code page other than Windows-1251 and 1252;"
                + " save it as UTF-8");
      }
    }
    return text.replace(UNDECODED, REPLACEMENT);
  }

  /** Decodes a whole file and drops its byte-order mark. A stray byte becomes U+FFFD. */
  public static String decode(byte[] bytes) {
    return decode(bytes, charsetOf(bytes), REPLACEMENT);
  }

  private static String decode(byte[] bytes, Charset charset, String forStrayBytes) {
    CharBuffer chars = CharBuffer.allocate(bytes.length);
    charset
        .newDecoder()
        .onMalformedInput(CodingErrorAction.REPLACE)
        .onUnmappableCharacter(CodingErrorAction.REPLACE)
        .replaceWith(forStrayBytes)
        .decode(ByteBuffer.wrap(bytes), chars, true);
    String text = new String(chars.array(), 0, chars.position());
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static Charset charsetOf(byte[] bytes) {
    EncodingClues clues = new EncodingClues();
    clues.add(bytes, bytes.length);
    return clues.charset();
  }
}
