package org.hoursleft.agent.lines;

import static org.hoursleft.agent.signal.Ascii.find;
import static org.hoursleft.agent.signal.Ascii.skipBlanks;
import static org.hoursleft.agent.signal.Ascii.trimBlanks;

import org.hoursleft.agent.signal.Ascii;
import org.hoursleft.agent.signal.Counter;
import org.hoursleft.agent.signal.Outlet;
import org.hoursleft.agent.signal.SignalName;
import org.hoursleft.agent.signal.SignalTable;

/**
 * Reads one line. A line with a fault in its shape delivers nothing, since its other values may be
 * cut too. Each check returns the counter under which the line falls: FRAMES for a good one.
 */
final class LineParser {
  static final int MAX_FIELDS = 256;

  private static final Counter[] LOSSES = {
    Counter.NOISE, Counter.HALF_LINE, Counter.BAD_CHECKSUM, Counter.OVER_LONG, Counter.DISCONNECT
  };

  private final Outlet outlet;
  private final Columns columns;
  private final boolean needsChecksum;
  private final DecimalParser decimals = new DecimalParser();
  private final int[] starts = new int[MAX_FIELDS];
  private final int[] ends = new int[MAX_FIELDS];
  private final int[] equalSigns = new int[MAX_FIELDS];
  private final int[] signals = new int[MAX_FIELDS];
  private final double[] values = new double[MAX_FIELDS];
  private final int lostLines;
  private int fields;
  private char separator;

  LineParser(Outlet outlet, Columns columns, boolean needsChecksum) {
    this.outlet = outlet;
    this.columns = columns;
    this.needsChecksum = needsChecksum;
    lostLines = outlet.table().indexOf(LinesProtocol.LOST_LINES);
  }

  void parse(byte[] text, int from, int to, long nanos) {
    int start = skipBlanks(text, from, to);
    if (start == to || text[start] == '#') {
      return;
    }
    // A sender that powers up often puts a glitch before its first line.
    while (columns.count() == 0 && start < to && isNoise(text[start])) {
      start++;
    }
    Counter verdict = start == to ? Counter.NOISE : read(text, start, to);
    outlet.count(verdict);
    if (verdict != Counter.FRAMES) {
      return;
    }
    if (isNoise(text[from])) {
      outlet.count(Counter.NOISE);
    }
    deliver(text, nanos);
  }

  private void deliver(byte[] text, long nanos) {
    boolean any = false;
    for (int i = 0; i < fields; i++) {
      if (signals[i] == SignalTable.UNKNOWN) {
        continue;
      }
      any = true;
      if (SampleList.isList(text, starts[i], ends[i])) {
        SampleList.deliver(text, starts[i], ends[i], separator, decimals, outlet, signals[i]);
      } else {
        outlet.value(signals[i], values[i]);
      }
    }
    if (any && lostLines != SignalTable.UNKNOWN) {
      long lost = 0;
      for (Counter loss : LOSSES) {
        lost += outlet.counters().get(loss);
      }
      outlet.value(lostLines, (double) lost);
    }
    outlet.endFrame(nanos);
  }

  private Counter read(byte[] text, int from, int to) {
    int start = text[from] == '$' ? from + 1 : from;
    int sum = 0;
    separator = ',';
    int star = start;
    for (; star < to && text[star] != '*'; star++) {
      if (isNoise(text[star])) {
        return Counter.NOISE;
      }
      sum ^= text[star];
      separator = text[star] == ';' ? ';' : separator;
    }
    boolean sumIsRight =
        trimBlanks(text, star, to) == star + 3 && Ascii.hex(text, star + 1, star + 3) == sum;
    if ((star < to || needsChecksum) && !sumIsRight) {
      return Counter.BAD_CHECKSUM;
    }
    int end = trimBlanks(text, start, star);
    if (separator == ',' && tabSeparates(text, start, end)) {
      separator = '\t';
    }
    if (!split(text, start, end)) {
      return Counter.OVER_LONG;
    }
    return columns.count() == 0 ? readNamed(text) : readColumns(text);
  }

  /** A tab beside a comma is only padding. */
  private static boolean tabSeparates(byte[] text, int from, int to) {
    int tab = find(text, from, to, '\t');
    return tab > from && tab < to && text[tab - 1] != ',' && text[tab + 1] != ',';
  }

  private boolean split(byte[] text, int from, int to) {
    fields = 0;
    int start = from;
    while (start <= to) {
      int end = SampleList.fieldEnd(text, start, to, separator);
      if (start == to && fields >= columns.count()) {
        break; // A separator after the last field.
      }
      if (fields == MAX_FIELDS) {
        return false;
      }
      starts[fields] = skipBlanks(text, start, end);
      ends[fields] = trimBlanks(text, starts[fields], end);
      if (ends[fields] - starts[fields] >= 2
          && text[starts[fields]] == '"'
          && text[ends[fields] - 1] == '"') {
        starts[fields]++;
        ends[fields]--;
      }
      fields++;
      start = end + 1;
    }
    return true;
  }

  private Counter readColumns(byte[] text) {
    int numbers = 0;
    for (int i = 0; i < fields; i++) {
      values[i] =
          SampleList.isList(text, starts[i], ends[i])
              ? SampleList.first(text, starts[i], ends[i], separator, decimals)
              : decimals.parse(text, starts[i], ends[i]);
      numbers += Double.isNaN(values[i]) && !isNanWord(text, starts[i], ends[i]) ? 0 : 1;
    }
    if (numbers == 0) {
      columns.checkHeader(text, starts, ends, fields);
    }
    if (numbers == 0 || columns.isContradicted()) {
      return Counter.NOISE;
    }
    if (!columns.fits(fields)) {
      return Counter.HALF_LINE;
    }
    for (int i = 0; i < fields; i++) {
      signals[i] = starts[i] == ends[i] ? SignalTable.UNKNOWN : columns.signal(i);
    }
    return Counter.FRAMES;
  }

  private Counter readNamed(byte[] text) {
    int named = 0;
    int whole = 0;
    for (int i = 0; i < fields; i++) {
      int equals = find(text, starts[i], ends[i], '=');
      equalSigns[i] = equals;
      if (equals < ends[i]
          && SignalName.isValid(text, starts[i], trimBlanks(text, starts[i], equals))) {
        named++;
        boolean cutAfterName = i == fields - 1 && equals + 1 == ends[i];
        whole += !cutAfterName && find(text, equals + 1, ends[i], '=') == ends[i] ? 1 : 0;
      }
    }
    if (named == 0 || whole < fields) {
      return named == 0 ? Counter.NOISE : Counter.HALF_LINE;
    }
    int unknown = 0;
    for (int i = 0; i < fields; i++) {
      int equals = equalSigns[i];
      signals[i] = outlet.table().wanted(text, starts[i], trimBlanks(text, starts[i], equals));
      if (signals[i] == SignalTable.UNKNOWN) {
        unknown++;
      } else if (isRepeated(i)) {
        return Counter.HALF_LINE; // Two lines have run together.
      } else {
        starts[i] = skipBlanks(text, equals + 1, ends[i]);
        values[i] = decimals.parse(text, starts[i], ends[i]);
      }
    }
    outlet.counters().add(Counter.UNKNOWN_SIGNAL, unknown);
    return Counter.FRAMES;
  }

  private boolean isRepeated(int field) {
    for (int i = 0; i < field; i++) {
      if (signals[i] == signals[field]) {
        return true;
      }
    }
    return false;
  }

  private static boolean isNanWord(byte[] text, int from, int to) {
    return to - from == 3
        && (text[from] | 0x20) == 'n'
        && (text[from + 1] | 0x20) == 'a'
        && (text[from + 2] | 0x20) == 'n';
  }

  /** Bytes above 127 are negative. */
  private static boolean isNoise(byte character) {
    return (character < ' ' && character != '\t') || character == 0x7F;
  }
}
