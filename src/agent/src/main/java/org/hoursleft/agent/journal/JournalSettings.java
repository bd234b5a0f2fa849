package org.hoursleft.agent.journal;

import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/** The config's {@code journal:} keys. */
public final class JournalSettings {
  private static final int BYTES_PER_MB = 1024 * 1024;

  public static final JournalSettings DEFAULT = new JournalSettings(64L * BYTES_PER_MB);

  final long capBytes;

  JournalSettings(long capBytes) {
    this.capBytes = capBytes;
  }

  public static JournalSettings parse(@Nullable Node journal) {
    if (journal == null) {
      return DEFAULT;
    }
    journal.allowKeys("max_mb");
    Node cap = journal.find("max_mb");
    if (cap == null) {
      return DEFAULT;
    }
    if (cap.number() < 0.1 || cap.number() > 1024) {
      throw cap.error("must be from 0.1 to 1024");
    }
    return new JournalSettings((long) (cap.number() * BYTES_PER_MB));
  }
}
