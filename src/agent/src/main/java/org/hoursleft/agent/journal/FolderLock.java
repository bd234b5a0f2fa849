package org.hoursleft.agent.journal;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second agent out of a state folder. The system frees the lock when the process ends, so
 * it is never stale. Byte 0 of the file decides who runs; byte 1 is for those who only ask, so that
 * asking cannot turn away an agent that starts at that moment.
 */
final class FolderLock {
  /** Closing any channel to a file drops this process's locks on it, so ask here first. */
  private static final Set<Path> HELD_HERE = new HashSet<>();

  private final Path stateDir;
  private final Path file;
  private @Nullable FileChannel channel;
  private boolean alone;
  private boolean released;

  private FolderLock(Path stateDir) {
    this.stateDir = stateDir;
    this.file = lockFile(stateDir);
  }

  /** On a read-only disk it settles for less, and tries again before each write. */
  static FolderLock take(Path stateDir) {
    if (Files.exists(stateDir) && !Files.isDirectory(stateDir)) {
      throw BadInput.in(stateDir.toString(), "the state folder is a file; name a folder");
    }
    FolderLock lock = new FolderLock(stateDir);
    synchronized (HELD_HERE) {
      if (HELD_HERE.contains(lock.file) || !lock.takeAsFarAsPossible()) {
        throw BadInput.in(
            stateDir.toString(),
            "another agent is using this state folder; stop it, or give this one its own state_dir");
      }
      HELD_HERE.add(lock.file);
    }
    return lock;
  }

  static boolean isHeld(Path stateDir) {
    Path file = lockFile(stateDir);
    synchronized (HELD_HERE) {
      if (HELD_HERE.contains(file)) {
        return true;
      }
      try (FileChannel asking = FileChannel.open(file, READ)) {
        return asking.tryLock(1, 1, true) == null;
      } catch (IOException e) {
        return false;
      }
    }
  }

  private static Path lockFile(Path stateDir) {
    try {
      return stateDir.toFile().getCanonicalFile().toPath().resolve("lock");
    } catch (IOException e) {
      return stateDir.toAbsolutePath().resolve("lock");
    }
  }

  private boolean takeAsFarAsPossible() {
    try {
      return tryAlone();
    } catch (IOException readOnly) {
      try {
        channel = FileChannel.open(file, READ);
        if (channel.tryLock(0, 1, true) == null) {
          closeChannel();
          return false;
        }
      } catch (IOException absent) {
        closeChannel();
      }
      return true;
    }
  }

  /** Throws unless this process, and no other, may write. */
  void holdAlone() throws IOException {
    if (released) {
      throw new IOException("the journal is closed");
    }
    if (!alone && !tryAlone()) {
      throw new IOException("another agent is using the state folder");
    }
  }

  private boolean tryAlone() throws IOException {
    Files.createDirectories(stateDir);
    FileChannel writable = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
    closeChannel();
    channel = writable;
    if (writable.tryLock(0, 1, false) == null) {
      closeChannel();
      return false;
    }
    writable.lock(1, 1, false);
    FolderDisk.giveToFolderOwner(file);
    alone = true;
    return true;
  }

  void release() {
    synchronized (HELD_HERE) {
      if (!released) {
        released = true;
        closeChannel();
        HELD_HERE.remove(file);
      }
    }
  }

  private void closeChannel() {
    try {
      if (channel != null) {
        channel.close();
      }
    } catch (IOException e) {
      // Nothing was written through it, and the lock ends with the process at the latest.
    }
    channel = null;
  }
}
