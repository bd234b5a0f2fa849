package org.hoursleft.simulator.port;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.Channel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A serial line over TCP on 127.0.0.1, like a serial device server: it listens, serves one reader
 * at a time, and takes no bytes while it has none.
 */
public final class LoopbackPort implements Port {
  private static final long PAUSE_NANOS = 1_000_000;

  private final ServerSocketChannel server;
  private @Nullable SocketChannel reader;

  private LoopbackPort(ServerSocketChannel server) {
    this.server = server;
  }

  /** Listens on the given TCP port, or on a free one if that is 0. */
  public static LoopbackPort open(int tcpPort) throws IOException {
    ServerSocketChannel server = ServerSocketChannel.open();
    try {
      server.setOption(StandardSocketOptions.SO_REUSEADDR, true);
      server.bind(
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), tcpPort));
      server.configureBlocking(false);
      return new LoopbackPort(server);
    } catch (IOException e) {
      server.close();
      throw new IOException("cannot listen on 127.0.0.1:" + tcpPort + ": " + e.getMessage(), e);
    }
  }

  /** The TCP port that it listens on. */
  public int tcpPort() {
    return server.socket().getLocalPort();
  }

  @Override
  public String address() {
    return "tcp://127.0.0.1:" + tcpPort();
  }

  @Override
  public int read(byte[] into, int timeoutMillis) throws IOException {
    long deadline = System.nanoTime() + timeoutMillis * 1_000_000L;
    ByteBuffer buffer = ByteBuffer.wrap(into);
    do {
      if (!transfer(buffer, true)) {
        return -1;
      }
    } while (buffer.position() == 0 && pauseUntil(deadline));
    return buffer.position();
  }

  @Override
  public int offer(byte[] bytes, int offset, int length, int timeoutMillis) throws IOException {
    long deadline = System.nanoTime() + timeoutMillis * 1_000_000L;
    ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
    do {
      if (!transfer(buffer, false)) {
        throw new IOException(address() + " is closed");
      }
    } while (buffer.hasRemaining() && pauseUntil(deadline));
    return length - buffer.remaining();
  }

  /** TCP delivers what it has taken even after a close, so there is nothing to wait for. */
  @Override
  public boolean awaitDrained(int timeoutMillis) {
    return true;
  }

  @Override
  public synchronized void close() {
    closeQuietly(server);
    dropReader();
  }

  /** Moves what can be moved without waiting; false once this end is closed. */
  private synchronized boolean transfer(ByteBuffer buffer, boolean reading) throws IOException {
    if (!server.isOpen()) {
      return false;
    }
    if (reader == null) {
      reader = server.accept();
      if (reader == null) {
        return true;
      }
      reader.configureBlocking(false);
      reader.setOption(StandardSocketOptions.TCP_NODELAY, true);
    }
    try {
      if ((reading ? reader.read(buffer) : reader.write(buffer)) < 0) {
        dropReader();
      }
    } catch (IOException readerWentAway) {
      dropReader();
    }
    return true;
  }

  private void dropReader() {
    if (reader != null) {
      closeQuietly(reader);
      reader = null;
    }
  }

  private static boolean closeQuietly(Channel channel) {
    try {
      channel.close();
      return true;
    } catch (IOException nothingLeftToLose) {
      return false;
    }
  }

  private static boolean pauseUntil(long deadline) throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted while waiting for the reader");
    }
    if (System.nanoTime() >= deadline) {
      return false;
    }
    LockSupport.parkNanos(PAUSE_NANOS);
    return true;
  }
}
