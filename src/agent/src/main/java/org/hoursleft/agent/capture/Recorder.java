package org.hoursleft.agent.capture;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.locks.LockSupport;
import org.hoursleft.agent.signal.Tap;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Appends the frames of all sources to one capture, until the file reaches its cap. Ports only copy
 * into a buffer; a thread of its own writes, so a slow disk drops recorded frames and no readings.
 */
public final class Recorder implements Closeable {
  private static final String HEADER = "# hoursleft capture 1";
  private static final int BUFFER_BYTES = 256 * 1024;
  private static final int MAX_STAMP_BYTES = 24;
  private static final long WRITE_EVERY_NANOS = 1_000_000_000L;

  private final Path file;
  private final OutputStream out;
  private final Thread writer = new Thread(this::writeUntilClosed, "recorder");
  private final long originNanos;
  private volatile boolean closed;
  private volatile @Nullable String failure;

  // Guarded by this.
  private byte[] filling = new byte[BUFFER_BYTES];
  private int filled;
  private long roomBytes;
  private boolean full;
  private long droppedFrames;

  // The writer's own.
  private byte[] spare = new byte[BUFFER_BYTES];

  private Recorder(Path file, OutputStream out, long roomBytes) {
    this.file = file;
    this.out = out;
    this.roomBytes = roomBytes;
    // Stamps read as the time of day, but run on the monotonic clock.
    originNanos = System.nanoTime() - Math.max(0, System.currentTimeMillis()) * 1_000_000;
  }

  /** Adds to an earlier recording, which counts towards the cap. Refuses any other file. */
  public static Recorder open(Path file, long maxBytes) {
    try {
      Files.newOutputStream(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
      long size = Files.size(file);
      byte[] opening = opening(file, size).getBytes(US_ASCII);
      long room = maxBytes - size - opening.length;
      Recorder recorder = new Recorder(file, new FileOutputStream(file.toFile(), true), room);
      if (room > 0) {
        recorder.out.write(opening);
      }
      recorder.writer.setDaemon(true);
      recorder.writer.start();
      return recorder;
    } catch (IOException e) {
      throw BadInput.of(file, e);
    }
  }

  /** After a power cut the last line may be cut. A NUL spoils it, so that it is never read. */
  private static String opening(Path file, long size) throws IOException {
    if (size == 0) {
      return HEADER + "\n";
    }
    if (!isRecording(file)) {
      throw BadInput.in(file.toString(), "exists and is not a recording; choose another name");
    }
    try (RandomAccessFile end = new RandomAccessFile(file.toFile(), "r")) {
      end.seek(size - 1);
      return end.read() == '\n' ? "" : "\0\n";
    }
  }

  /** A power cut may also have left zeros where the header was. */
  private static boolean isRecording(Path file) throws IOException {
    try (TextLines lines = new TextLines(file)) {
      return lines.next()
          && (isHeader(lines)
              || (lines.length() > 1 && (lines.bytes()[0] | lines.bytes()[1]) == 0));
    }
  }

  /** Whether this line opens a recording in the format that is written here. */
  public static boolean isHeader(TextLines line) {
    return new String(line.bytes(), 0, line.length(), US_ASCII).trim().equals(HEADER);
  }

  public Tap tap(String channel) {
    byte[] label = (") " + channel + " ").getBytes(US_ASCII);
    return (text, from, to, nanos) -> append(label, text, from, to, nanos);
  }

  private synchronized void append(byte[] label, byte[] text, int from, int to, long nanos) {
    if (full || failure != null) {
      return;
    }
    if (filled + MAX_STAMP_BYTES + label.length + to - from > filling.length) {
      droppedFrames++;
      return;
    }
    long micros = Math.max(0, nanos - originNanos) / 1000;
    int at = filled;
    filling[at++] = '(';
    at = putDigits(at, micros / 1_000_000, 10);
    filling[at++] = '.';
    at = putDigits(at, micros, 6);
    System.arraycopy(label, 0, filling, at, label.length);
    System.arraycopy(text, from, filling, at + label.length, to - from);
    at += label.length + to - from;
    filling[at++] = '\n';
    full = at - filled > roomBytes;
    if (!full) {
      roomBytes -= at - filled;
      if (filled < BUFFER_BYTES / 4 && at >= BUFFER_BYTES / 4) {
        LockSupport.unpark(writer);
      }
      filled = at;
    }
  }

  private int putDigits(int at, long number, int digits) {
    long rest = number;
    for (int i = digits - 1; i >= 0; i--) {
      filling[at + i] = (byte) ('0' + rest % 10);
      rest /= 10;
    }
    return at + digits;
  }

  private void writeUntilClosed() {
    try (OutputStream stream = out) {
      boolean last = false;
      while (!last) {
        LockSupport.parkNanos(WRITE_EVERY_NANOS);
        byte[] bytes;
        int count;
        synchronized (this) {
          last = closed || full;
          bytes = filling;
          count = filled;
          filling = spare;
          filled = 0;
        }
        stream.write(bytes, 0, count);
        spare = bytes;
      }
    } catch (IOException e) {
      failure = "the recording " + file + " has stopped: " + e.getMessage();
    }
  }

  /** Why the recording is not complete, or null. */
  public synchronized @Nullable String problem() {
    if (failure != null) {
      return failure;
    }
    if (full) {
      return "the recording " + file + " has reached its cap and stopped";
    }
    return droppedFrames == 0 ? null : "the recording " + file + " has gaps: the disk is too slow";
  }

  /** Writes what is left, and waits for that no longer than a second. */
  @Override
  public void close() {
    closed = true;
    LockSupport.unpark(writer);
    try {
      writer.join(1000);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
