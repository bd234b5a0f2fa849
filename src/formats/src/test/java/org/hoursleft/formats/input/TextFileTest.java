package org.hoursleft.formats.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextFileTest {
  @TempDir Path folder;

  private String read(byte[] bytes) throws IOException {
    return TextFile.read(Files.write(folder.resolve("c.yaml"), bytes), 1000);
  }

  private void assertRefused(byte[] bytes, String message) {
    String said = assertThrows(BadInput.class, () -> read(bytes)).getMessage();
    assertTrue(said.contains(message), said);
  }

  private static byte[] withStrayByte(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = bytes[i] == '?' ? (byte) 0x81 : bytes[i];
    }
    return bytes;
  }

  @Test
  void aStrayByteIsRefusedByItsLine() {
    assertRefused(withStrayByte("machine: Трактор\r\nname: ri?ng"), "line 2: holds a byte");
    assertRefused(withStrayByte("machine: m1\n\nname: ri?ng"), "line 3: holds a byte");
  }

  @Test
  void aStrayByteInACommentDoesNoHarm() throws IOException {
    assertEquals("# \uFFFD\na: я # \uFFFD я", read(withStrayByte("# ?\na: я # ? я")));
  }

  @ParameterizedTest
  @CsvSource({"KOI8-R,Трактор", "IBM866,Трактор", "windows-1250,Łożysko", "Shift_JIS,トラクター"})
  void otherCodePagesAreRefused(String charset, String name) {
    assertRefused(("a: 1\nname: " + name).getBytes(Charset.forName(charset)), "line 2: holds a");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,Трактор «Кировець» №3 — 220 кВт·ч при 90 °С и 5 кВА",
    "windows-1251,Підшипник з’єднання ґрунтофрези",
    "windows-1252,Mähdrescher „Größe“ 5 µm ±2 m³/h £40",
    "windows-1252,l’arbre d’entraînement – cœur"
  })
  void ordinaryTextInTheTwoCodePagesIsRead(String charset, String text) throws IOException {
    assertEquals(text, read(text.getBytes(Charset.forName(charset))));
  }
}
