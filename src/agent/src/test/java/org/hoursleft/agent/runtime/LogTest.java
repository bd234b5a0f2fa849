package org.hoursleft.agent.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LogTest {
  @Test
  void aFloodIsCutShortAndCounted() {
    List<String> lines = new ArrayList<>();
    AtomicLong nanos = new AtomicLong();
    Log log = new Log(lines::add, nanos::get);
    for (int i = 0; i < 1000; i++) {
      log.accept("x".repeat(9000));
    }
    nanos.set(61_000_000_000L);
    log.accept("later\nforged");
    assertEquals(101, lines.size());
    assertEquals(500, lines.get(0).length());
    assertEquals("later?forged (900 earlier lines left out)", lines.get(100));
  }
}
