package org.hoursleft.agent.signal;

import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;

/** The counts of one source. Its thread writes them; any thread may read them. */
public final class Counters {
  private final AtomicLongArray counts = new AtomicLongArray(Counter.values().length);

  public void count(Counter counter) {
    add(counter, 1);
  }

  @SuppressWarnings("EnumOrdinal")
  public void add(Counter counter, long amount) {
    counts.lazySet(counter.ordinal(), get(counter) + amount);
  }

  @SuppressWarnings("EnumOrdinal")
  public long get(Counter counter) {
    return counts.get(counter.ordinal());
  }

  /** Adds each count above zero to the totals, under its {@link Counter#key()}. */
  public void addTo(Map<String, Long> totals) {
    for (Counter counter : Counter.values()) {
      if (get(counter) > 0) {
        totals.put(counter.key(), totals.getOrDefault(counter.key(), 0L) + get(counter));
      }
    }
  }
}
