package org.hoursleft.agent.modbus;

import java.io.IOException;
import java.util.concurrent.locks.LockSupport;
import org.hoursleft.agent.serial.Link;
import org.hoursleft.agent.signal.Counter;
import org.hoursleft.agent.signal.Outlet;

/**
 * One request and its reply. USB adapters hide the pauses between frames, so the reply is found by
 * its header, length and CRC, behind any echo of the request and any noise.
 */
final class Exchange {
  private static final int EXCEPTION_BYTES = 5;
  private static final int MAX_REPLY_BYTES = 5 + 2 * Request.MAX_WORDS;
  private static final long MIN_GAP_NANOS = 1_750_000L;
  private static final long MAX_LOOK_NANOS = 20_000_000L;
  private static final int MAX_STALE_READS = 64;
  private static final int MAX_LATE_BYTES = 4096;

  private final Outlet outlet;
  private final long timeoutNanos;
  private final long characterNanos;
  private final byte[] chunk = new byte[256];
  private final byte[] heard = new byte[2 * MAX_REPLY_BYTES + 256];
  private int length;
  private int echoedBytes;

  Exchange(Outlet outlet, long timeoutNanos, long characterNanos) {
    this.outlet = outlet;
    this.timeoutNanos = timeoutNanos;
    this.characterNanos = characterNanos;
  }

  /** Returns the outcome. If that is ANSWERED, the request holds the data. */
  int ask(Link link, Request request) throws IOException {
    long gapNanos = Math.max(MIN_GAP_NANOS, characterNanos * 7 / 2);
    LockSupport.parkNanos(gapNanos);
    // A late reply does not say which registers it holds, so it must never meet a new request.
    for (int i = 0; i < MAX_STALE_READS && link.available() > 0; i++) {
      outlet.counters().add(Counter.BYTES, link.read(chunk));
      outlet.count(Counter.NOISE);
    }
    length = 0;
    echoedBytes = 0;
    link.write(request.frame);
    long start = System.nanoTime();
    long patience =
        timeoutNanos + characterNanos * (request.frame.length + request.data.length + 5);
    long waited = 0;
    int lateBytes = 0;
    while (true) {
      int count = link.available() > 0 ? link.read(chunk) : 0;
      int outcome = count == 0 ? Request.SILENT : hear(request, count);
      if (outcome != Request.SILENT) {
        outlet.count(outcome == Request.ANSWERED ? Counter.FRAMES : Counter.EXCEPTION_REPLY);
        return outcome;
      }
      // This thread may have been held up, so what is waiting by now is read before giving up.
      lateBytes += waited >= patience ? count : 0;
      if (waited >= patience && (count == 0 || lateBytes > MAX_LATE_BYTES)) {
        boolean garbled = length - echoedBytes >= EXCEPTION_BYTES;
        outlet.count(garbled ? Counter.BAD_CHECKSUM : Counter.TIMEOUT);
        return garbled ? Request.GARBLED : Request.SILENT;
      }
      if (count == 0) {
        LockSupport.parkNanos(Math.min(MAX_LOOK_NANOS, Math.max(gapNanos, waited / 4)));
      }
      waited = System.nanoTime() - start;
    }
  }

  /** SILENT until a reply is whole. */
  private int hear(Request request, int count) {
    outlet.counters().add(Counter.BYTES, count);
    if (length + count > heard.length) {
      System.arraycopy(heard, length - MAX_REPLY_BYTES, heard, 0, MAX_REPLY_BYTES);
      length = MAX_REPLY_BYTES;
    }
    System.arraycopy(chunk, 0, heard, length, count);
    length += count;
    for (int at = 0; at + EXCEPTION_BYTES <= length; at++) {
      if (isEcho(request, at)) {
        echoedBytes = request.frame.length;
        at += echoedBytes - 1;
      } else if (isFrame(request, at, request.function | 0x80, EXCEPTION_BYTES)) {
        return Math.max(1, heard[at + 2] & 0xFF);
      } else if ((heard[at + 2] & 0xFF) == request.data.length
          && isFrame(request, at, request.function, request.data.length + 5)) {
        System.arraycopy(heard, at + 3, request.data, 0, request.data.length);
        return Request.ANSWERED;
      }
    }
    return Request.SILENT;
  }

  /** The start of an echo counts too: for some addresses it would pass as a reply, CRC and all. */
  private boolean isEcho(Request request, int at) {
    for (int i = 0; i < request.frame.length && at + i < length; i++) {
      if (heard[at + i] != request.frame[i]) {
        return false;
      }
    }
    return true;
  }

  private boolean isFrame(Request request, int at, int function, int size) {
    return at + size <= length
        && heard[at] == request.frame[0]
        && heard[at + 1] == (byte) function
        && Request.crc(heard, at, at + size) == 0;
  }
}
