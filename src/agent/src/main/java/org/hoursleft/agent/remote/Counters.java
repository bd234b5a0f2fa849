package org.hoursleft.agent.remote;

import java.nio.charset.StandardCharsets;
import java.security.PublicKey;
import java.security.interfaces.ECPublicKey;
import java.util.Map;
import java.util.TreeMap;
import org.hoursleft.agent.journal.Journal;
import org.hoursleft.agent.journal.Snapshot;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.JsonInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;

/**
 * The highest counter that each key has used here, kept as a snapshot. It goes by the key itself,
 * because a key's name is not signed and may be changed.
 */
final class Counters {
  private static final String SNAPSHOT = "remote-counters";

  private Counters() {}

  /** Returns only once the counter is on the disk, so no command can ever be applied twice. */
  static void spend(Journal journal, PublicKey key, long counter, long minCounter) {
    Map<String, Long> highest = load(journal);
    String fingerprint = ((ECPublicKey) key).getW().getAffineX().toString(16);
    long used = Math.max(minCounter - 1, highest.getOrDefault(fingerprint, 0L));
    if (counter <= used) {
      throw new BadInput("replayed or out of order: the counter must be above " + used);
    }
    highest.put(fingerprint, counter);
    String text =
        JsonOutput.line(
            json -> {
              json.writeNumberField("version", 1);
              json.writeObjectFieldStart("highest");
              for (Map.Entry<String, Long> entry : highest.entrySet()) {
                json.writeNumberField(entry.getKey(), entry.getValue());
              }
              json.writeEndObject();
            });
    // Twice, or damage to the newer copy would bring back an older counter.
    for (int copy = 0; copy < 2; copy++) {
      if (!journal.saveSnapshot(SNAPSHOT, text.getBytes(StandardCharsets.UTF_8))) {
        throw new BadInput("the machine's disk cannot be written, so the command was not applied");
      }
    }
  }

  private static Map<String, Long> load(Journal journal) {
    Map<String, Long> highest = new TreeMap<>();
    Snapshot stored = journal.snapshot(SNAPSHOT);
    if (stored != null) {
      Node root = JsonInput.parse(new String(stored.bytes(), StandardCharsets.UTF_8), SNAPSHOT);
      root.get("version").whole(1, 1);
      root.get("highest")
          .entries()
          .forEach((key, node) -> highest.put(key, node.whole(1, Signer.MAX_COUNTER)));
    }
    return highest;
  }
}
