package org.hoursleft.analysis.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** What was skipped or assumed. The same remark on many lines becomes one note. */
final class Notes {
  private static final int LINES_SHOWN = 5;

  private static final class Lines {
    final List<String> first = new ArrayList<>();
    int count;
    int last;
  }

  private final Map<String, Lines> remarks = new LinkedHashMap<>();

  void add(String remark) {
    remarks.putIfAbsent(remark, new Lines());
  }

  void at(int line, String remark) {
    Lines lines = remarks.computeIfAbsent(remark, unused -> new Lines());
    if (line != lines.last && lines.count++ < LINES_SHOWN) {
      lines.first.add(Integer.toString(line));
    }
    lines.last = line;
  }

  void send(String source, Consumer<String> to) {
    remarks.forEach(
        (remark, lines) -> {
          String place = lines.count == 0 ? "" : lines.count == 1 ? ", line " : ", lines ";
          String more =
              lines.count > LINES_SHOWN ? " and " + (lines.count - LINES_SHOWN) + " more" : "";
          to.accept(source + place + String.join(", ", lines.first) + more + ": " + remark);
        });
  }
}
