package org.hoursleft.agent.sampling;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.hoursleft.agent.Rig;
import org.hoursleft.agent.config.AgentConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class BackpressureTest {
  private static final int READINGS = 12_000;

  @TempDir Path folder;

  @Test
  void aSlowRecorderLosesNothing() throws Exception {
    Sampler sampler = sampler();
    Thread port = new Thread(() -> play(sampler));
    port.start();
    Event event = new Event();
    int observed = 0;
    while (port.isAlive() || sampler.events().waiting() > 0) {
      if (!sampler.events().take(event)) {
        sampler.events().await(1);
      } else if (event.kind() == Event.Kind.OBSERVED) {
        assertEquals(observed++, event.numbers()[0]);
        Thread.sleep(observed % 500 == 0 ? 10 : 0);
      }
    }
    assertEquals(READINGS, observed);
  }

  @Test
  void aRecorderThatHangsDoesNotStopSampling() {
    Sampler sampler = sampler();
    play(sampler);
    assertEquals(READINGS - 1, sampler.hours());
    assertTrue(sampler.events().waiting() > 5000);
    assertTrue(sampler.events().dropped() >= READINGS - sampler.events().waiting());
  }

  private Sampler sampler() {
    AgentConfig config =
        Rig.config(folder, "hour_meter: hours\nparts: [{name: p, limit: 1, window_hours: 0}]");
    return new Sampler(config.signals(), config.parts());
  }

  private static void play(Sampler sampler) {
    for (int i = 0; i < READINGS; i++) {
      synchronized (sampler) {
        sampler.value(sampler.table().indexOf("hours"), i);
        sampler.value(sampler.table().indexOf("value"), i);
        sampler.endFrame(i);
      }
    }
  }
}
