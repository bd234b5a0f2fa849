package org.hoursleft.agent.uplink;

import java.util.concurrent.TimeUnit;

/** Wakes the uplink's thread. A ring while it is awake ends its next sleep at once. */
final class Bell {
  private boolean rung;

  synchronized void ring() {
    rung = true;
    notifyAll();
  }

  synchronized void sleep(long nanos) throws InterruptedException {
    long start = System.nanoTime();
    for (long left = nanos; !rung && left > 0; left = nanos - (System.nanoTime() - start)) {
      TimeUnit.NANOSECONDS.timedWait(this, left);
    }
    rung = false;
  }
}
