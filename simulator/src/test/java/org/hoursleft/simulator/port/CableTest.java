package org.hoursleft.simulator.port;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.net.Socket;
import java.net.URI;
import org.hoursleft.formats.input.BadInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CableTest {
  @Test
  void tcpWaitsForItsReaderAndKeepsItsAddressWhenReplugged() throws Exception {
    try (Cable cable = Cable.open("tcp", null, 9600)) {
      URI address = URI.create(cable.address());
      assertEquals("127.0.0.1", address.getHost());
      for (String word : new String[] {"one", "two"}) {
        assertEquals(0, cable.port().offer(new byte[1], 0, 1, 5), "nobody reads yet");
        try (Socket reader = new Socket(address.getHost(), address.getPort())) {
          cable.port().write(word);
          assertTrue(cable.replug());
          assertEquals(word, new String(reader.getInputStream().readAllBytes(), US_ASCII));
        }
      }
    }
  }

  /** A pseudo-terminal stands in for the null-modem cable and the computer at its far end. */
  @Test
  void serialDeviceCarriesBytesBothWays() throws Exception {
    assumeTrue(PseudoTerminal.isSupported());
    try (PseudoTerminal farEnd = PseudoTerminal.open();
        Cable cable = Cable.open(farEnd.address(), null, 19_200)) {
      byte[] got = new byte[8];
      cable.port().write("x");
      assertEquals(1, farEnd.read(got, 30_000));
      assertEquals('x', got[0]);
      farEnd.write("y");
      assertEquals(1, cable.port().read(got, 30_000));
      assertEquals('y', got[0]);
      assertFalse(cable.replug());
    }
  }

  @Test
  void portThatCannotBeIsRefused() {
    assertThrows(BadInput.class, () -> Cable.open("tcp:70000", null, 9600));
    assertThrows(BadInput.class, () -> Cable.open("no-such-device", null, 9600));
  }
}
