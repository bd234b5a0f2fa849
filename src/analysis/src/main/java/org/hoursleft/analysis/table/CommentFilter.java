package org.hoursleft.analysis.table;

import java.io.IOException;
import java.io.Reader;
import java.util.function.BiPredicate;

/** Empties the comment lines of separated text, so that a quote in one opens no cell. */
final class CommentFilter extends Reader {
  private final Reader text;
  private final char separator;
  private final BiPredicate<Integer, String> isComment;
  private final char[] chunk = new char[8192];
  private final StringBuilder held = new StringBuilder();
  private final StringBuilder passed = new StringBuilder();
  private int served;
  private int line = 1;
  private char previous = '\n';
  private boolean quoted;
  private boolean quoteOpens = true;

  /** {@code isComment} gets the number and the text of each line that starts with #. */
  CommentFilter(Reader text, char separator, BiPredicate<Integer, String> isComment) {
    this.text = text;
    this.separator = separator;
    this.isComment = isComment;
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    while (served == passed.length()) {
      served = 0;
      passed.setLength(0);
      int count = text.read(chunk);
      if (count < 0 && held.isEmpty()) {
        return -1;
      } else if (count < 0) {
        release();
      }
      for (int i = 0; i < count; i++) {
        take(chunk[i]);
      }
    }
    int count = Math.min(length, passed.length() - served);
    passed.getChars(served, served + count, into, offset);
    served += count;
    return count;
  }

  private void take(char c) {
    if (held.isEmpty() ? c == '#' && endsLine(previous) && !quoted : !endsLine(c)) {
      held.append(c);
      if (held.length() > CsvRows.MAX_ROW_CHARS) {
        passHeld();
      }
    } else {
      release();
      pass(c);
    }
  }

  private void release() {
    if (held.isEmpty()) {
      return;
    }
    if (isComment.test(line, held.toString())) {
      // A space keeps a carriage return before the line from pairing with a line feed after it.
      held.setLength(0);
      held.append(' ');
    }
    passHeld();
  }

  private void passHeld() {
    held.chars().forEach(c -> pass((char) c));
    held.setLength(0);
  }

  /**
   * A quote opens a cell only at its start, or straight after the quote that seemed to close it.
   */
  private void pass(char c) {
    if (c == '"' && (quoted || quoteOpens)) {
      quoted = !quoted;
      quoteOpens = true;
    } else if (c != ' ' || c == separator) {
      quoteOpens = c == separator || endsLine(c);
    }
    line += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
    previous = c;
    passed.append(c);
  }

  private static boolean endsLine(char c) {
    return c == '\n' || c == '\r';
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
