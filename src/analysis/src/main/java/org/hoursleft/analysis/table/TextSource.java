package org.hoursleft.analysis.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.EncodingClues;
import org.jspecify.annotations.Nullable;

/** Finds a text file's encoding, separator and header by trying each on the top of the file. */
final class TextSource {
  private static final int TOP_CHARS = 1 << 19;
  private static final String SEPARATORS = ";\t,|";
  private static final Pattern SEPARATOR_LINE = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"? *\\R");
  private static final Pattern NUMBERED_NAME = Pattern.compile("#\\S.*\\d.*");

  private record Trial(Header header, char separator, boolean comments, int fittingRows) {
    boolean beats(@Nullable Trial other) {
      if (other == null) {
        return true;
      }
      int lead = header.matches() - other.header.matches();
      return lead > 0
          || (lead == 0 && comments == other.comments && fittingRows > other.fittingRows);
    }
  }

  private TextSource() {}

  static Located open(Path file, String source, Wanted wanted, Notes notes) throws IOException {
    if (wanted.options().sheet() != null) {
      throw BadInput.in(source, "is text and has no sheets; leave out --sheet");
    }
    Charset charset = wanted.options().encoding();
    if (charset == null) {
      charset = detect(file);
      if (charset.name().startsWith("windows")) {
        notes.add("read as " + charset + "; if letters look wrong, give --encoding");
      }
    }
    String top = top(file, charset);
    if (top.indexOf(0) >= 0) {
      long line = top.substring(0, top.indexOf(0) + 1).lines().count();
      throw BadInput.at(source, line, "holds a zero byte, so it is damaged or is not CSV or xlsx");
    }
    Trial best = bestTrial(top, source, wanted);
    Rows rows =
        new CsvRows(
            reader(file, charset),
            source,
            best.separator,
            best.comments,
            line -> notes.at(line, "skipped as a comment, because it starts with #"));
    return new Located(source, best.header, rows, best.separator);
  }

  private static Trial bestTrial(String top, String source, Wanted wanted) throws IOException {
    Matcher declared = SEPARATOR_LINE.matcher(top);
    String separators = declared.lookingAt() ? declared.group(1) : SEPARATORS;
    Trial best = null;
    BadInput fault = BadInput.in(source, "is empty");
    for (boolean comments : new boolean[] {!unitsAreNumbered(top), false}) {
      for (int i = 0; i < separators.length(); i++) {
        char separator = separators.charAt(i);
        List<Row> sample = new ArrayList<>();
        try (Rows rows = new CsvRows(new StringReader(top), source, separator, comments, n -> {})) {
          for (Row row = rows.next();
              row != null && sample.size() < Rows.SAMPLE;
              row = rows.next()) {
            sample.add(row);
          }
        } catch (BadInput e) {
          // A wrong separator breaks the quoting; a true fault is met again in the full reading.
          fault = e;
        }
        Header header = Header.find(sample, wanted);
        if (header != null) {
          Trial trial = new Trial(header, separator, comments, fittingRows(sample, header.row()));
          best = trial.beats(best) ? trial : best;
        }
      }
      if (best != null && best.header.matches() > 0) {
        break;
      }
    }
    if (best == null) {
      throw fault;
    }
    return best;
  }

  private static int fittingRows(List<Row> sample, Row header) {
    int width = header.cells().size();
    return width < 2 ? 0 : (int) sample.stream().filter(r -> r.cells().size() == width).count();
  }

  /** Whether rows start with names such as #1 and #2, which are then no comments. */
  private static boolean unitsAreNumbered(String top) {
    List<String> lines = top.lines().filter(line -> !line.isBlank()).limit(Rows.SAMPLE).toList();
    long numbered =
        lines.stream()
            .filter(line -> line.length() < 999 && NUMBERED_NAME.matcher(line).matches())
            .count();
    return numbered > lines.stream().filter(line -> !line.startsWith("#")).count();
  }

  private static Charset detect(Path file) throws IOException {
    EncodingClues clues = new EncodingClues();
    byte[] chunk = new byte[1 << 16];
    try (InputStream in = Files.newInputStream(file)) {
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        clues.add(chunk, count);
      }
    }
    return clues.charset();
  }

  private static String top(Path file, Charset charset) throws IOException {
    char[] chars = new char[(int) Math.min(TOP_CHARS, Files.size(file))];
    try (Reader text = reader(file, charset)) {
      return new String(chars, 0, Math.max(0, text.read(chars)));
    }
  }

  private static Reader reader(Path file, Charset charset) throws IOException {
    Reader text = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset));
    text.mark(1);
    if (text.read() != 0xFEFF) {
      text.reset();
    }
    return text;
  }
}
