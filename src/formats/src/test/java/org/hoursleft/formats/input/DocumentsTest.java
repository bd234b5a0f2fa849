package org.hoursleft.formats.input;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsTest {
  private static final String YAML =
      "machine: m1\nparts:\n  - name: &a rings\n    window_hour: 1,5\n    alias: *a\n    when: ~\n";

  private static void assertRefused(String message, Executable reading) {
    assertEquals(message, assertThrows(BadInput.class, reading).getMessage());
  }

  @Test
  void aFaultNamesFileLineAndKey() {
    Node part = YamlInput.parse(YAML, "c.yaml").get("parts").items().get(0);
    assertEquals("rings", part.get("alias").text());
    assertNull(part.find("when"));
    assertRefused(
        "c.yaml, line 4: parts[0].window_hour: unknown key; did you mean 'window_hours'?",
        () -> part.allowKeys("name", "window_hours"));
    assertRefused(
        "c.yaml, line 4: parts[0].window_hour: '1,5' is not a number; write a decimal point",
        () -> part.get("window_hour").number());
    assertRefused(
        "c.yaml, line 3: parts[0]: the key 'model' is missing or has no value",
        () -> part.get("model"));
  }

  @Test
  void brokenDocumentsAreRefusedInPlainWords() {
    assertRefused(
        "f, line 2: not valid YAML: indent with spaces, not tabs",
        () -> YamlInput.parse("a:\n\tb: 1", "f"));
    assertRefused(
        "f, line 2: a: this key is given twice", () -> YamlInput.parse("a: 1\na: 2", "f"));
    assertRefused("f: is empty", () -> YamlInput.parse("# nothing\n", "f"));
    assertRefused(
        "f, line 2: not valid JSON: it ends too early", () -> JsonInput.parse("{\"a\":\n[1", "f"));
    assertRefused(
        "f, line 1: a: 'NaN' is not a number",
        () -> YamlInput.parse("a: NaN", "f").get("a").number());
  }

  @Test
  void depthAndAliasesAreBounded() {
    assertRefused(
        "f, line 1: nested deeper than 32 levels", () -> YamlInput.parse("[".repeat(5000), "f"));
    assertRefused(
        "f, line 1: nested deeper than 32 levels", () -> JsonInput.parse("[".repeat(5000), "f"));
    StringBuilder doubling = new StringBuilder("a0: &a0 [1]\n");
    for (int i = 1; i < 40; i++) {
      doubling.append(String.format("a%d: &a%d [*a%d, *a%d]%n", i, i, i - 1, i - 1));
    }
    assertTrue(
        assertThrows(BadInput.class, () -> YamlInput.parse(doubling.toString(), "f"))
            .getMessage()
            .contains("limit of 40000 values"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1251"})
  void readsWhatWindowsEditorsSave(String encoding, @TempDir Path folder) throws IOException {
    Path file =
        Files.write(
            folder.resolve("c.yaml"),
            "machine: Трактор\r\nbaud: 9600\r\n".getBytes(Charset.forName(encoding)));
    assertEquals("Трактор", YamlInput.read(file).get("machine").text());
  }

  /** A damaged document is either read or refused by name; nothing else may be thrown. */
  @Property(seed = "1", tries = 3000)
  void damageNeverEscapesAsAnotherException(@ForAll long seed) {
    Random random = new Random(seed);
    boolean yaml = random.nextBoolean();
    StringBuilder text =
        new StringBuilder(yaml ? YAML : "{\"a\": [1, 2.5e3, null],\n\"b\": {\"c\": \"d\"}}");
    String marks = "{}[]:,\"'&*!|>%@`#-?\\\n\t \0xuU9";
    for (int i = random.nextInt(5); i >= 0; i--) {
      int at = random.nextInt(text.length());
      text.replace(
          at, at + random.nextInt(2), String.valueOf(marks.charAt(random.nextInt(marks.length()))));
    }
    try {
      Node root =
          yaml ? YamlInput.parse(text.toString(), "f") : JsonInput.parse(text.toString(), "f");
      assertTrue(root.error("x").getMessage().startsWith("f, line "));
    } catch (BadInput e) {
      assertTrue(e.getMessage().startsWith("f"), e.getMessage());
    }
  }
}
