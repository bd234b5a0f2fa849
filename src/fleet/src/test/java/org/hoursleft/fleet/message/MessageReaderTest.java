package org.hoursleft.fleet.message;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hoursleft.fleet.Wire;

class MessageReaderTest {
  private static final byte[] NOISE = "\"{}[],:-.e09\\u\0é".getBytes(UTF_8);

  @Property(seed = "7", tries = 2000)
  void aDamagedMessageIsReadOrSkippedAndNothingElse(@ForAll long seed, @ForAll boolean status) {
    var message = status ? Wire.status("m1", "a", 1, 5) : Wire.forecast("m1", "a", 5, "ok", 9);
    byte[] bytes = message.toString().getBytes(UTF_8);
    Random random = new Random(seed);
    for (int hits = 1 + random.nextInt(2); hits > 0; hits--) {
      bytes[random.nextInt(bytes.length)] = NOISE[random.nextInt(NOISE.length)];
    }
    try {
      Message read = MessageReader.read(Wire.topic(message), bytes, false);
      assertEquals("m1", read.machine());
      if (read instanceof Message.Entry entry) {
        assertTrue(entry.seq() >= 1 && Topics.isLabel(entry.epoch()));
      }
    } catch (Skipped e) {
      assertTrue(e.reason() != Skipped.Reason.OVERSIZED);
    }
  }
}
