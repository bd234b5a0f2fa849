package org.hoursleft.agent.journal;

/** Opaque state, and the position of the last record that it includes. */
public final class Snapshot {
  private final long position;
  private final byte[] bytes;

  Snapshot(long position, byte[] bytes) {
    this.position = position;
    this.bytes = bytes;
  }

  /** 0 if there was no record yet. */
  public long position() {
    return position;
  }

  public byte[] bytes() {
    return bytes;
  }
}
