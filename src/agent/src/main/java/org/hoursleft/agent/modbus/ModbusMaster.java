package org.hoursleft.agent.modbus;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.hoursleft.agent.serial.Link;
import org.hoursleft.agent.serial.StreamDecoder;
import org.hoursleft.agent.signal.Counter;
import org.hoursleft.agent.signal.Outlet;
import org.jspecify.annotations.Nullable;

/**
 * Polls the devices of one bus in rounds, one device a step.
 *
 * <p>A request that went unanswered leaves the round. At most one such request is tried again after
 * each round, in the time that is left over, and ever more rarely. So a dead device delays nobody.
 */
final class ModbusMaster implements StreamDecoder {
  private static final long FIRST_BACKOFF_NANOS = 250_000_000L;
  private static final long MAX_BACKOFF_NANOS = 30_000_000_000L;
  private static final int ILLEGAL_ADDRESS = 2;
  private static final int ILLEGAL_VALUE = 3;

  private final Outlet outlet;
  private final RegisterMap map;
  private final Exchange exchange;
  private final Request[] requests;
  private final long pollNanos;
  private long roundNanos;
  private int next;
  private boolean timedOut;

  ModbusMaster(Outlet outlet, RegisterMap map, Exchange exchange, long pollNanos) {
    this.outlet = outlet;
    this.map = map;
    this.exchange = exchange;
    this.pollNanos = pollNanos;
    requests = map.requests();
  }

  @Override
  public void begin(Link link) {
    roundNanos = System.nanoTime();
    next = 0;
    for (Request request : requests) {
      request.retryNanos = roundNanos;
    }
  }

  @Override
  public void step(Link link) throws IOException {
    long wait = roundNanos - System.nanoTime();
    if (wait > 0) {
      LockSupport.parkNanos(wait);
    } else if (next < requests.length) {
      pollDevice(link);
    } else {
      if (!timedOut) {
        retryOne(link);
      }
      timedOut = false;
      next = 0;
      roundNanos += Math.max(pollNanos, System.nanoTime() - roundNanos);
    }
  }

  private void pollDevice(Link link) throws IOException {
    int first = next;
    boolean answering = true;
    for (; next < requests.length && requests[next].device == requests[first].device; next++) {
      if (answering && requests[next].inUse && requests[next].failures == 0) {
        answering = ask(link, requests[next]);
      }
    }
    timedOut |= !answering;
    deliver(first, next);
  }

  private void retryOne(Link link) throws IOException {
    int due = -1;
    long longestWait = -1;
    long now = System.nanoTime();
    for (int i = 0; i < requests.length; i++) {
      Request request = requests[i];
      if (request.inUse && request.failures > 0 && now - request.retryNanos > longestWait) {
        due = i;
        longestWait = now - request.retryNanos;
      }
    }
    if (due < 0 || !ask(link, requests[due])) {
      return;
    }
    deliver(due, due + 1);
    for (Request other : requests) {
      if (other.device == requests[due].device) {
        other.retryNanos = now;
      }
    }
  }

  /** Returns whether the device replied at all. */
  private boolean ask(Link link, Request request) throws IOException {
    int outcome = exchange.ask(link, request);
    request.fresh = outcome == Request.ANSWERED;
    request.failures = outcome < 0 ? Math.min(20, request.failures + 1) : 0;
    if (request.failures != 1) {
      request.lastingOutcome = outcome;
    }
    if (outcome < 0) {
      long backoff = request.failures < 3 ? 0 : FIRST_BACKOFF_NANOS << request.failures;
      request.retryNanos = System.nanoTime() + Math.min(MAX_BACKOFF_NANOS, backoff);
    } else if ((outcome == ILLEGAL_ADDRESS || outcome == ILLEGAL_VALUE)
        && !request.parts.isEmpty()) {
      // One wrong address must not cost its neighbours their values.
      request.inUse = false;
      request.lastingOutcome = Request.ANSWERED;
      for (int i = 0; i < request.parts.size(); i++) {
        request.parts.get(i).inUse = true;
      }
    }
    return outcome >= 0;
  }

  private void deliver(int from, int to) {
    synchronized (outlet.lock()) {
      map.deliver(requests, from, to, System.nanoTime());
    }
  }

  /** Bytes that no request asked for mean nothing. */
  @Override
  public void accept(byte[] bytes, int from, int to, long nanos) {
    outlet.count(Counter.NOISE);
  }

  @Override
  public void replay(byte[] text, int from, int to, long nanos) {
    map.replay(text, from, to, nanos);
  }

  @Override
  public void end() {
    for (Request request : requests) {
      request.fresh = false;
    }
  }

  @Override
  public @Nullable String problem() {
    Set<String> complaints = new LinkedHashSet<>();
    for (Request request : requests) {
      int outcome = request.lastingOutcome;
      if (outcome != Request.ANSWERED) {
        complaints.add(request.complaint(outcome));
      }
    }
    return complaints.isEmpty() ? null : String.join("; ", complaints);
  }
}
