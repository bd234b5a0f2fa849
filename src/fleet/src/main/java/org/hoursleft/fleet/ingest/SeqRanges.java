package org.hoursleft.fleet.ingest;

import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/** A set of sequence numbers, kept as ranges that neither touch nor overlap: {@code 1-9,12-12}. */
final class SeqRanges {
  private final TreeMap<Long, Long> lastByFirst = new TreeMap<>();

  static SeqRanges parse(String text) {
    SeqRanges ranges = new SeqRanges();
    for (int at = 0; at < text.length(); ) {
      int dash = text.indexOf('-', at);
      int comma = text.indexOf(',', dash);
      int end = comma < 0 ? text.length() : comma;
      ranges.add(Long.parseLong(text, at, dash, 10), Long.parseLong(text, dash + 1, end, 10));
      at = end + 1;
    }
    return ranges;
  }

  /** Adds from and to, and all between. */
  void add(long from, long to) {
    if (from > to) {
      return;
    }
    long first = from;
    long last = to;
    for (Map.Entry<Long, Long> near = lastByFirst.floorEntry(last + 1);
        near != null && near.getValue() >= first - 1;
        near = lastByFirst.floorEntry(last + 1)) {
      first = Math.min(first, near.getKey());
      last = Math.max(last, near.getValue());
      lastByFirst.remove(near.getKey());
    }
    lastByFirst.put(first, last);
  }

  SeqRanges union(SeqRanges other) {
    SeqRanges both = new SeqRanges();
    both.lastByFirst.putAll(lastByFirst);
    other.lastByFirst.forEach(both::add);
    return both;
  }

  boolean contains(long seq) {
    return firstAbsentFrom(seq) != seq;
  }

  /** The lowest number, from this one up, that is not in the set. */
  long firstAbsentFrom(long seq) {
    Map.Entry<Long, Long> range = lastByFirst.floorEntry(seq);
    return range != null && range.getValue() >= seq ? range.getValue() + 1 : seq;
  }

  /** The highest number, from this one down, that is not in the set. */
  long lastAbsentUpTo(long seq) {
    Map.Entry<Long, Long> range = lastByFirst.floorEntry(seq);
    return range != null && range.getValue() >= seq ? range.getKey() - 1 : seq;
  }

  long count() {
    long count = 0;
    for (Map.Entry<Long, Long> range : lastByFirst.entrySet()) {
      count += range.getValue() - range.getKey() + 1;
    }
    return count;
  }

  int rangeCount() {
    return lastByFirst.size();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(",");
    lastByFirst.forEach((first, last) -> text.add(first + "-" + last));
    return text.toString();
  }
}
