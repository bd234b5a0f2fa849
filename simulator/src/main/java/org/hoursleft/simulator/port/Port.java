package org.hoursleft.simulator.port;

import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** The device's end of a serial line. One thread may read while another writes or closes. */
public interface Port extends AutoCloseable {
  /** Opens a pseudo-terminal or, on a system that has none, a loopback TCP socket. */
  static Port virtual() throws IOException {
    return PseudoTerminal.isSupported() ? PseudoTerminal.open() : LoopbackPort.open(0);
  }

  /** What an agent's config names as its {@code port}. */
  String address();

  /** Returns the number of bytes read: 0 if none came in time, -1 once this end is closed. */
  int read(byte[] into, int timeoutMillis) throws IOException;

  /** Writes as many bytes as the line takes within the time, and returns their number. */
  int offer(byte[] bytes, int offset, int length, int timeoutMillis) throws IOException;

  /** Waits until the other end has taken all that was written; false if time ran out. */
  boolean awaitDrained(int timeoutMillis) throws IOException;

  /** Writes all of the bytes, waiting for a slow or late reader until this end is closed. */
  default void write(byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      done += offer(bytes, offset + done, length - done, 100);
    }
  }

  /** Writes all of the bytes. */
  default void write(byte[] bytes) throws IOException {
    write(bytes, 0, bytes.length);
  }

  /** Writes all of the text, as UTF-8. */
  default void write(String text) throws IOException {
    write(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Hangs up, as if the cable were pulled: what the other end has not read is lost. */
  @Override
  void close();
}
