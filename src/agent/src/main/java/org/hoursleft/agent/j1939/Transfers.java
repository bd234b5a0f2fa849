package org.hoursleft.agent.j1939;

import java.util.BitSet;
import org.hoursleft.agent.signal.Counter;
import org.hoursleft.agent.signal.Outlet;
import org.jspecify.annotations.Nullable;

/** Puts long broadcast messages (BAM) together, for several senders at a time. */
final class Transfers {
  static final int MAX_MESSAGE_BYTES = 1785;

  private static final int MAX_AT_ONCE = 8;
  private static final int ANNOUNCE = 0x20;
  private static final int PACKET_BYTES = 7;
  private static final int FREE = -1;

  /** J1939 allows 750 ms between packets; the rest is for bytes that wait in buffers. */
  private static final long MAX_GAP_NANOS = 1_250_000_000L;

  static final class Transfer {
    final byte[] bytes = new byte[MAX_MESSAGE_BYTES];
    int group;
    int size;
    private int sender = FREE;
    private int packets;
    private long lastNanos;
  }

  private final Transfer[] slots = new Transfer[MAX_AT_ONCE];
  private final BitSet wantedGroups;
  private final Outlet outlet;

  Transfers(BitSet wantedGroups, Outlet outlet) {
    this.wantedGroups = wantedGroups;
    this.outlet = outlet;
    for (int i = 0; i < slots.length; i++) {
      slots[i] = new Transfer();
    }
  }

  /** A sender has one broadcast at a time, so a new one ends its last. */
  void announce(int sender, byte[] data, long nanos) {
    if (data[0] != ANNOUNCE) {
      return;
    }
    abandon(find(sender));
    int size = (data[1] & 0xFF) | (data[2] & 0xFF) << 8;
    int group = (data[5] & 0xFF) | (data[6] & 0xFF) << 8 | (data[7] & 0xFF) << 16;
    if (group > Groups.MAX_PGN || !wantedGroups.get(Groups.withoutDestination(group))) {
      return;
    }
    if (size == 0 || (size + PACKET_BYTES - 1) / PACKET_BYTES != (data[3] & 0xFF)) {
      outlet.count(Counter.BROKEN_TRANSFER);
      return;
    }
    Transfer transfer = find(FREE);
    if (transfer == null) {
      transfer = stalest();
      abandon(transfer);
    }
    transfer.sender = sender;
    transfer.group = Groups.withoutDestination(group);
    transfer.size = size;
    transfer.packets = 0;
    transfer.lastNanos = nanos;
  }

  /** Returns the transfer that this packet completes. It is valid until the next frame. */
  @Nullable Transfer packet(int sender, byte[] data, long nanos) {
    Transfer transfer = find(sender);
    if (transfer == null) {
      return null;
    }
    if ((data[0] & 0xFF) != transfer.packets + 1 || nanos - transfer.lastNanos > MAX_GAP_NANOS) {
      abandon(transfer);
      return null;
    }
    System.arraycopy(data, 1, transfer.bytes, transfer.packets * PACKET_BYTES, PACKET_BYTES);
    transfer.lastNanos = nanos;
    if (++transfer.packets * PACKET_BYTES < transfer.size) {
      return null;
    }
    transfer.sender = FREE;
    return transfer;
  }

  void abandonAll() {
    for (Transfer slot : slots) {
      abandon(slot.sender == FREE ? null : slot);
    }
  }

  private @Nullable Transfer find(int sender) {
    for (Transfer slot : slots) {
      if (slot.sender == sender) {
        return slot;
      }
    }
    return null;
  }

  private Transfer stalest() {
    Transfer stalest = slots[0];
    for (Transfer slot : slots) {
      stalest = slot.lastNanos - stalest.lastNanos < 0 ? slot : stalest;
    }
    return stalest;
  }

  private void abandon(@Nullable Transfer transfer) {
    if (transfer != null) {
      transfer.sender = FREE;
      outlet.count(Counter.BROKEN_TRANSFER);
    }
  }
}
