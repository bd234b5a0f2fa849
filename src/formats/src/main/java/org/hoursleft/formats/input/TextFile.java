package org.hoursleft.formats.input;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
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
    EncodingClues clues = new EncodingClues();
    clues.add(bytes, bytes.length);
    String text = new String(bytes, clues.charset());
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }
}
