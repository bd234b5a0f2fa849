package org.hoursleft.agent.journal;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What can be read from a state folder. Damage is skipped and reported, never thrown. */
public interface JournalReader {
  /** The current epoch. */
  String epoch();

  /** The oldest position held; above {@link #lastPosition} if there is none. */
  long firstPosition();

  /** The newest position given out, or 0. */
  long lastPosition();

  /** Visits the records held from this position on, in order, but none appended meanwhile. */
  void scan(long fromPosition, Consumer<Entry> visitor);

  /** Null if the record is not held. */
  @Nullable Entry find(long position);

  /** The newest whole snapshot of this name, or null. */
  @Nullable Snapshot snapshot(String name);

  /** For the status message. */
  Map<String, Long> counters();

  /** Sentences for the status message. */
  List<String> problems();
}
