package org.hoursleft.simulator.port;

import com.sun.jna.LastErrorException;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/**
 * A pseudo-terminal in raw mode: a program opens {@link #path} as it would a serial port, and this
 * object plays the device. The terminal side is held open here too, so bytes written before the
 * reader comes wait for it, and a reader may close and open again.
 */
public final class PseudoTerminal implements Port {
  private static final int SLICE_MILLIS = 20;
  private static final int MOST_BYTES_A_CALL = 4096;
  private static final int LEAST_QUEUE_BYTES = 1000;

  private final Libc libc;
  private final int master;
  private final int slave;
  private final Path path;
  private final List<Path> links = new CopyOnWriteArrayList<>();
  private final AtomicLong bytesSinceDrained = new AtomicLong();

  /** Calls share the read lock, so that closing cannot free a descriptor that is in use. */
  private final ReadWriteLock descriptors = new ReentrantReadWriteLock();

  private volatile boolean closed;

  private PseudoTerminal(Libc libc, int master, int slave, Path path) {
    this.libc = libc;
    this.master = master;
    this.slave = slave;
    this.path = path;
  }

  /** Whether this system has pseudo-terminals. */
  public static boolean isSupported() {
    return (Platform.isLinux() || Platform.isMac()) && Files.isWritable(Path.of("/dev/ptmx"));
  }

  /** Opens a new one. Synchronized because {@code ptsname} answers in a shared buffer. */
  public static synchronized PseudoTerminal open() throws IOException {
    Libc libc = Libc.load();
    int flags = Libc.O_RDWR | Libc.O_NOCTTY | Libc.O_NONBLOCK | Libc.O_CLOEXEC;
    int master = -1;
    try {
      master = libc.open("/dev/ptmx", flags);
      libc.grantpt(master);
      libc.unlockpt(master);
      String name = libc.ptsname(master);
      int slave = libc.open(name, flags);
      byte[] termios = new byte[Libc.TERMIOS_BYTES];
      libc.tcgetattr(slave, termios);
      libc.cfmakeraw(termios);
      libc.tcsetattr(slave, Libc.TCSANOW, termios);
      return new PseudoTerminal(libc, master, slave, Path.of(name));
    } catch (LastErrorException e) {
      libc.close(master);
      throw new IOException("cannot open a pseudo-terminal: " + e.getMessage(), e);
    }
  }

  /** The device that the reader opens, such as /dev/pts/3. */
  public Path path() {
    return path;
  }

  @Override
  public String address() {
    return path.toString();
  }

  /**
   * Points a symbolic link at this terminal in one step, as udev does for an adapter that is
   * plugged in. An older link of that name is replaced; any other file is left alone.
   */
  public PseudoTerminal linkAs(Path link) throws IOException {
    if (Files.exists(link, LinkOption.NOFOLLOW_LINKS) && !Files.isSymbolicLink(link)) {
      throw new IOException(link + " exists and is not a symbolic link");
    }
    Path fresh = link.resolveSibling(link.getFileName() + "." + path.getFileName() + ".new");
    Files.deleteIfExists(fresh);
    Files.createSymbolicLink(fresh, path);
    Files.move(fresh, link, StandardCopyOption.ATOMIC_MOVE);
    links.add(link);
    return this;
  }

  @Override
  public int read(byte[] into, int timeoutMillis) throws IOException {
    long deadline = System.nanoTime() + timeoutMillis * 1_000_000L;
    do {
      descriptors.readLock().lock();
      try {
        if (closed) {
          return -1;
        }
        if (isReady(master, Libc.POLLIN, sliceUntil(deadline))) {
          int count = counted(libc.read(master, into, new NativeLong(into.length)));
          if (count > 0) {
            return count;
          }
        }
      } finally {
        descriptors.readLock().unlock();
      }
    } while (System.nanoTime() < deadline);
    return 0;
  }

  @Override
  public int offer(byte[] bytes, int offset, int length, int timeoutMillis) throws IOException {
    long deadline = System.nanoTime() + timeoutMillis * 1_000_000L;
    int done = 0;
    do {
      descriptors.readLock().lock();
      try {
        requireOpen();
        if (isReady(master, Libc.POLLOUT, sliceUntil(deadline))) {
          int from = offset + done;
          byte[] piece =
              Arrays.copyOfRange(bytes, from, from + Math.min(length - done, MOST_BYTES_A_CALL));
          done += counted(libc.write(master, piece, new NativeLong(piece.length)));
        }
      } finally {
        descriptors.readLock().unlock();
      }
    } while (done < length && System.nanoTime() < deadline);
    bytesSinceDrained.addAndGet(done);
    return done;
  }

  @Override
  public boolean awaitDrained(int timeoutMillis) throws IOException {
    long deadline = System.nanoTime() + timeoutMillis * 1_000_000L;
    // The kernel refills a full queue from a second one, and then one empty look is no proof.
    int looksNeeded = bytesSinceDrained.get() < LEAST_QUEUE_BYTES ? 1 : 5;
    int emptyLooks = 0;
    while (true) {
      descriptors.readLock().lock();
      try {
        requireOpen();
        emptyLooks = isReady(slave, Libc.POLLIN, 0) ? 0 : emptyLooks + 1;
      } finally {
        descriptors.readLock().unlock();
      }
      if (emptyLooks == looksNeeded) {
        bytesSinceDrained.set(0);
        return true;
      }
      if (emptyLooks == 0 && System.nanoTime() >= deadline) {
        return false;
      }
      LockSupport.parkNanos(2_000_000);
    }
  }

  /** Hangs up, and removes the links that still point here: the system reuses the path. */
  @Override
  public void close() {
    descriptors.writeLock().lock();
    try {
      if (!closed) {
        closed = true;
        links.forEach(this::unlink);
        libc.close(slave);
        libc.close(master);
      }
    } finally {
      descriptors.writeLock().unlock();
    }
  }

  private boolean unlink(Path link) {
    try {
      return Files.readSymbolicLink(link).equals(path) && Files.deleteIfExists(link);
    } catch (IOException alreadyGone) {
      return false;
    }
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new IOException(path + " is closed");
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted while waiting for the reader of " + path);
    }
  }

  private static int sliceUntil(long deadline) {
    long millis = (deadline - System.nanoTime() + 999_999) / 1_000_000;
    return (int) Math.max(0, Math.min(SLICE_MILLIS, millis));
  }

  private boolean isReady(int fd, int event, int timeoutMillis) {
    boolean little = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
    int[] pollfd = {fd, little ? event : event << 16};
    return libc.poll(pollfd, new NativeLong(1), timeoutMillis) > 0;
  }

  private int counted(NativeLong result) throws IOException {
    if (result.longValue() >= 0) {
      return result.intValue();
    }
    int errno = Native.getLastError();
    if (errno == Libc.EAGAIN || errno == Libc.EINTR) {
      return 0;
    }
    throw new IOException(path + " failed with errno " + errno);
  }
}
