package org.hoursleft.simulator.port;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class PseudoTerminalTest {
  @TempDir Path folder;

  @BeforeEach
  void needsPseudoTerminals() {
    assumeTrue(PseudoTerminal.isSupported());
  }

  @Test
  void lateReaderGetsEveryByteAndCanAnswer() throws Exception {
    byte[] sent = new byte[300_000];
    new Random(1).nextBytes(sent);
    try (PseudoTerminal terminal = PseudoTerminal.open()) {
      int early = terminal.offer(sent, 0, sent.length, 50);
      assertTrue(early > 0 && early < sent.length);
      assertFalse(terminal.awaitDrained(10));
      CompletableFuture<Void> rest =
          CompletableFuture.runAsync(
              () -> {
                try {
                  terminal.write(sent, early, sent.length - early);
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              });
      SerialPort serial = SerialPort.getCommPort(terminal.address());
      serial.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 0, 0);
      assertTrue(serial.openPort(0));
      assertArrayEquals(sent, serial.getInputStream().readNBytes(sent.length));
      rest.get();
      assertTrue(terminal.awaitDrained(1000));

      byte[] answer = new byte[8];
      assertEquals(0, terminal.read(answer, 10), "nothing is echoed");
      serial.writeBytes(new byte[] {'\r'}, 1);
      assertEquals(1, terminal.read(answer, 10_000));
      assertEquals('\r', answer[0]);
      serial.closePort();
    }
  }

  @Test
  void linkFollowsTheNewestTerminalAndGoesWithIt() throws Exception {
    Path link = folder.resolve("tty");
    PseudoTerminal first = PseudoTerminal.open().linkAs(link);
    try (PseudoTerminal second = PseudoTerminal.open().linkAs(link)) {
      first.close();
      assertEquals(second.path(), Files.readSymbolicLink(link));
      assertEquals(-1, first.read(new byte[1], 10));
    }
    assertFalse(Files.isSymbolicLink(link));
  }

  @Test
  void linkNeverReplacesAFile() throws Exception {
    Path file = Files.writeString(folder.resolve("notes"), "mine");
    try (PseudoTerminal terminal = PseudoTerminal.open()) {
      assertThrows(IOException.class, () -> terminal.linkAs(file));
    }
    assertEquals("mine", Files.readString(file));
  }
}
