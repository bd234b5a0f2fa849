package org.hoursleft.analysis.table;

import java.util.List;
import java.util.Map;

/** The columns asked for, with what the user said about them. */
record Wanted(List<Field> fields, boolean otherNumbers, TableOptions options) {
  /** The heading to look for: the user's, or else the column's own name. */
  String heading(String name) {
    return options.columns().entrySet().stream()
        .filter(entry -> Header.key(entry.getKey()).equals(Header.key(name)))
        .map(Map.Entry::getValue)
        .findFirst()
        .orElse(name);
  }

  boolean isRenamed(String name) {
    return options.columns().keySet().stream()
        .anyMatch(key -> Header.key(key).equals(Header.key(name)));
  }

  List<String> names() {
    return fields.stream().map(Field::name).toList();
  }
}
