package org.hoursleft.testkit;

import static org.junit.jupiter.api.Assertions.fail;

import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;

/** Waits for a condition. The time limit only ends a test that hangs; it measures nothing. */
public final class Await {
  static final long LIMIT_SECONDS = 120;

  private Await() {}

  public static void until(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(LIMIT_SECONDS)) {
        fail("gave up waiting for " + what);
      }
      Thread.sleep(25);
    }
  }
}
