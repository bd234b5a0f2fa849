package org.hoursleft.agent.journal;

/** The seqs of one epoch that can be sent. It is empty if the last is below the first. */
public final class HeldRange {
  private final Epoch epoch;
  private final long firstPosition;
  private final long lastPosition;

  HeldRange(Epoch epoch, long firstPosition, long lastPosition) {
    this.epoch = epoch;
    this.firstPosition = firstPosition;
    this.lastPosition = lastPosition;
  }

  public String epoch() {
    return epoch.name;
  }

  public long firstSeq() {
    return epoch.seqAt(firstPosition);
  }

  public long lastSeq() {
    return epoch.seqAt(lastPosition);
  }

  public long positionOf(long seq) {
    return epoch.positionOf(seq);
  }
}
