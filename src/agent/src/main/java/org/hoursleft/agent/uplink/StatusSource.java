package org.hoursleft.agent.uplink;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The agent's share of the status message. Called on the uplink's thread. */
public interface StatusSource {
  /** Writes {@code hours}, {@code life} and {@code parts} into the open object. */
  void writeFields(JsonGenerator json) throws IOException;

  /** Without those of the journal and the uplink. */
  Map<String, Long> counters();

  /** Without those of the journal and the uplink. */
  List<String> problems();
}
