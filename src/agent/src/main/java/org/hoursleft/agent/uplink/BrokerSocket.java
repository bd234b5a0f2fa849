package org.hoursleft.agent.uplink;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketAddress;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntPredicate;
import javax.net.SocketFactory;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/**
 * The socket of one connection, which Paho takes for plain TCP. TLS is layered inside it, so that
 * the {@link InboundGuard} sees MQTT, and so that closing never waits for a dead peer.
 */
final class BrokerSocket extends Socket {
  private static final long FIRST_WRITE_SECONDS = 10;

  private final Socket raw = new Socket();
  private final CountDownLatch firstWrite = new CountDownLatch(1);
  private final String host;
  private final @Nullable SocketFactory tls;
  private final IntPredicate admitsPayload;
  private final Bell bell;
  private volatile @Nullable Thread starter;
  private Socket carrier = raw;
  private volatile long heardNanos = System.nanoTime();

  BrokerSocket(String host, @Nullable SocketFactory tls, IntPredicate admitsPayload, Bell bell) {
    this.bell = bell;
    this.host = host;
    this.tls = tls;
    this.admitsPayload = admitsPayload;
  }

  @Override
  public void connect(SocketAddress address, int timeoutMillis) throws IOException {
    raw.connect(address, timeoutMillis);
    if (tls != null) {
      raw.setSoTimeout(timeoutMillis);
      SSLSocket secure =
          (SSLSocket) ((SSLSocketFactory) tls).createSocket(raw, host, raw.getPort(), true);
      SSLParameters parameters = secure.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      parameters.setProtocols(
          Arrays.stream(parameters.getProtocols())
              .filter(name -> name.compareTo("TLSv1.2") >= 0)
              .toArray(String[]::new));
      secure.setSSLParameters(parameters);
      secure.startHandshake();
      raw.setSoTimeout(0);
      carrier = secure;
    }
  }

  /** Paho would have its reader wake every second. Closing the socket is what ends it here. */
  @Override
  public synchronized void setSoTimeout(int millis) {}

  @Override
  public InputStream getInputStream() throws IOException {
    starter = Thread.currentThread();
    bell.ring();
    InputStream heard =
        new FilterInputStream(carrier.getInputStream()) {
          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            awaitFirstWrite();
            int count = in.read(into, offset, length);
            heardNanos = System.nanoTime();
            return count;
          }
        };
    return new InboundGuard(new BufferedInputStream(heard), admitsPayload);
  }

  /**
   * Paho sleeps 100 ms after starting each of its three threads, which is a third of the agent's
   * start. An interrupt only makes it look again sooner. Returns whether Paho is still starting.
   */
  boolean hurryStart() {
    Thread thread = starter;
    if (thread == null || firstWrite.getCount() == 0) {
      return false;
    }
    if (thread.getState() == Thread.State.TIMED_WAITING) {
      thread.interrupt();
    }
    return true;
  }

  /** If Paho's reader fails before Paho has seen it start, a thread of Paho's waits for ever. */
  private void awaitFirstWrite() throws IOException {
    try {
      if (firstWrite.getCount() > 0 && !firstWrite.await(FIRST_WRITE_SECONDS, TimeUnit.SECONDS)) {
        throw new IOException("the MQTT client did not start");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  @Override
  public OutputStream getOutputStream() throws IOException {
    return new FilterOutputStream(carrier.getOutputStream()) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        boolean first = firstWrite.getCount() > 0;
        firstWrite.countDown();
        try {
          out.write(bytes, offset, length);
        } catch (IOException e) {
          // The reader fails too, and may find a TLS alert that names the cause.
          if (!first) {
            throw e;
          }
        }
      }
    };
  }

  /** When bytes last came, on the clock of {@link System#nanoTime}. */
  long heardNanos() {
    return heardNanos;
  }

  boolean wasAnswered() {
    return raw.isConnected();
  }

  @Override
  public synchronized void close() throws IOException {
    raw.close();
    super.close();
  }

  /** Paho calls only the first method. */
  SocketFactory asFactory() {
    return new SocketFactory() {
      @Override
      public Socket createSocket() {
        return BrokerSocket.this;
      }

      @Override
      public Socket createSocket(String host, int port) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(InetAddress host, int port) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(String host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
      }

      @Override
      public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
        throw new UnsupportedOperationException();
      }
    };
  }
}
