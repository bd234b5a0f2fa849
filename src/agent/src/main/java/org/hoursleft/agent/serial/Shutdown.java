package org.hoursleft.agent.serial;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/**
 * Ends the use of serial ports before jSerialComm's shutdown hook frees them under their readers,
 * to whom that would look like unplugging.
 */
public final class Shutdown {
  /** Thrown by a port once the JVM is exiting. It is no fault of the port. */
  public static final class Begun extends IOException {
    private static final long serialVersionUID = 1L;

    private Begun() {
      super("the program is exiting");
    }
  }

  private static final long PATIENCE_NANOS = 700_000_000L;
  private static final AtomicInteger OPEN_PORTS = new AtomicInteger();
  private static volatile boolean begun;

  private Shutdown() {}

  static void check() throws Begun {
    if (begun) {
      throw new Begun();
    }
  }

  static void portOpened() {
    OPEN_PORTS.incrementAndGet();
  }

  static void portClosed() {
    OPEN_PORTS.decrementAndGet();
  }

  /** The library runs this to its end before its own hook. */
  static void awaitClosedPorts() {
    begun = true;
    long start = System.nanoTime();
    while (OPEN_PORTS.get() > 0 && System.nanoTime() - start < PATIENCE_NANOS) {
      LockSupport.parkNanos(5_000_000);
    }
  }
}
