package org.hoursleft.formats.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text saved as UTF-8, UTF-16, Windows-1251 or Windows-1252. */
public final class TextFile {
  private TextFile() {}

  /** Refuses a file over the limit without reading the rest of it. */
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
    return decode(bytes.toByteArray());
  }

  /** Decodes a whole file and drops its byte-order mark. */
  public static String decode(byte[] bytes) {
    String text = new String(bytes, charsetOf(bytes));
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)
          || (bytes[0] != 0 && bytes[1] == 0)) {
        return StandardCharsets.UTF_16LE;
      }
      if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)
          || (bytes[0] == 0 && bytes[1] != 0)) {
        return StandardCharsets.UTF_16BE;
      }
    }
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes));
      return StandardCharsets.UTF_8;
    } catch (CharacterCodingException e) {
      return Charset.forName(looksCyrillic(bytes) ? "windows-1251" : "windows-1252");
    }
  }

  /** Cyrillic letters stand beside each other; accented Latin ones stand beside ASCII letters. */
  private static boolean looksCyrillic(byte[] bytes) {
    int balance = 0;
    for (int i = 1; i < bytes.length; i++) {
      int high = Math.max(bytes[i - 1] & 0xFF, bytes[i] & 0xFF);
      int low = Math.min(bytes[i - 1] & 0xFF, bytes[i] & 0xFF);
      if (low >= 0xC0) {
        balance++;
      } else if (high >= 0xC0 && low < 0x80 && Character.isLetter(low)) {
        balance--;
      }
    }
    return balance > 0;
  }
}
