package org.hoursleft.agent.init.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hoursleft.agent.capture.CaptureLine;
import org.hoursleft.agent.capture.TextLines;
import org.hoursleft.formats.input.BadInput;

/** Tells from its first lines whether a capture holds CAN frames, named values or bare columns. */
final class CaptureShape {
  /** Enough to get past the title and the header of any capture. */
  private static final int LINES_TO_READ = 200;

  private static final String SKIPPED = "_";

  private CaptureShape() {}

  /** Fills in the protocol and the columns, where no flag gave them. */
  static void settle(Path capture, Wiring wiring) {
    List<String> header = new ArrayList<>();
    boolean can = false;
    boolean named = false;
    CaptureLine line = new CaptureLine();
    try (TextLines lines = new TextLines(capture)) {
      while (lines.next() && lines.number() <= LINES_TO_READ) {
        if (!line.read(lines.bytes(), lines.length())) {
          continue;
        }
        int from = line.frameStart();
        String text =
            new String(lines.bytes(), from, lines.length() - from, StandardCharsets.ISO_8859_1);
        can |= line.kind() == CaptureLine.Kind.CAN;
        named |= text.matches("(?s).*\\w\\s*=\\s*-?\\d.*");
        List<String> names = names(text);
        header = likeness(names) > likeness(header) ? names : header;
      }
    } catch (IOException e) {
      throw BadInput.of(capture, e);
    }
    if (wiring.protocol == null) {
      wiring.protocol = can ? Wiring.CAN : Wiring.LINES;
    }
    if (!wiring.isCan() && !named && wiring.columns.isEmpty()) {
      wiring.columns = header;
    }
  }

  /** "Oil pressure" becomes oil_pressure. A line with a number in it is no header. */
  private static List<String> names(String line) {
    List<String> names = new ArrayList<>();
    for (String cell : line.split("[,;\t]", 0)) {
      if (cell.matches("[\"\\s]*[-+.]?\\d.*")) {
        return new ArrayList<>();
      }
      String name = cell.toLowerCase(Locale.ROOT).replaceAll("\\W+", " ").trim().replace(' ', '_');
      names.add(name.matches("[a-z]\\w{0,63}") && !names.contains(name) ? name : SKIPPED);
    }
    return names;
  }

  /** Titles and rows of units have names too, but fewer that a machine's signals would have. */
  private static long likeness(List<String> names) {
    return names.stream()
        .filter(name -> name.matches(".*(hours|rpm|speed|pressure|temp|load|blowby).*"))
        .count();
  }
}
