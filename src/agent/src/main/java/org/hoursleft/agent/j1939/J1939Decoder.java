package org.hoursleft.agent.j1939;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.hoursleft.agent.j1939.internal.BusSink;
import org.hoursleft.agent.signal.Counter;
import org.hoursleft.agent.signal.Outlet;
import org.hoursleft.agent.signal.Scaling;
import org.hoursleft.agent.signal.SignalTable;
import org.jspecify.annotations.Nullable;

/** Turns CAN frames into the wanted signals and into faults. The port's thread owns it. */
public final class J1939Decoder {
  private static final int NOBODY = -1;

  /** A wanted signal. The last two fields are only hints, which any thread may read. */
  private static final class Wanted {
    final String name;
    final CanSignal signal;
    final int index;
    final Scaling scaling;
    boolean seen;
    int otherSender = NOBODY;

    Wanted(String name, CanSignal signal, int index) {
      this.name = name;
      this.signal = signal;
      this.index = index;
      scaling = new Scaling(signal.scale, signal.offset);
    }
  }

  private final Outlet outlet;
  private final @Nullable BusSink busSink;
  private final BitSet groups = new BitSet(Groups.MAX_KEY + 1);
  private final Wanted[] wanted;

  /** The group of each wanted signal, ascending. */
  private final int[] keys;

  private final Transfers transfers;
  private final ActiveFaults faults;

  public J1939Decoder(SignalCatalog catalog, Outlet outlet) {
    this.outlet = outlet;
    Object sink = outlet.lock();
    busSink = sink instanceof BusSink ? (BusSink) sink : null;
    List<Wanted> list = new ArrayList<>();
    for (Map.Entry<String, CanSignal> entry : catalog.signals().entrySet()) {
      int index = outlet.table().wanted(entry.getKey());
      if (index != SignalTable.UNKNOWN) {
        list.add(new Wanted(entry.getKey(), entry.getValue(), index));
      }
    }
    list.sort(Comparator.comparingInt(each -> each.signal.group));
    wanted = list.toArray(new Wanted[0]);
    keys = new int[wanted.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = wanted[i].signal.group;
      groups.set(keys[i]);
    }
    groups.set(Groups.ACTIVE_FAULTS);
    groups.set(Groups.TRANSFER_CONTROL);
    groups.set(Groups.TRANSFER_DATA);
    transfers = new Transfers(groups, outlet);
    faults = new ActiveFaults(outlet);
  }

  /** Cheap enough to ask before a frame's data is decoded. */
  public boolean wants(int id, boolean extended) {
    return groups.get(Groups.keyOf(id, extended));
  }

  public void frame(int id, boolean extended, byte[] data, int length, long nanos) {
    int group = Groups.keyOf(id, extended);
    int sender = id & 0xFF;
    boolean broadcast = (id >> 8 & 0xFF) == Groups.EVERYONE && length == 8;
    if (group == Groups.TRANSFER_CONTROL && broadcast) {
      transfers.announce(sender, data, nanos);
    } else if (group == Groups.TRANSFER_DATA && broadcast) {
      Transfers.Transfer done = transfers.packet(sender, data, nanos);
      if (done != null) {
        message(done.group, sender, done.bytes, done.size, nanos);
      }
    } else {
      message(group, sender, data, length, nanos);
    }
  }

  /** Frames may have been missed, so the next packets may belong to other long messages. */
  public void interrupted() {
    transfers.abandonAll();
  }

  private void message(int group, int sender, byte[] data, int length, long nanos) {
    if (group == Groups.ACTIVE_FAULTS) {
      faults.update(sender, data, length);
    }
    int at = Arrays.binarySearch(keys, group);
    while (at > 0 && keys[at - 1] == group) {
      at--;
    }
    boolean ours = at < 0;
    for (; at >= 0 && at < keys.length && keys[at] == group; at++) {
      ours |= read(wanted[at], sender, data, length, nanos);
    }
    if (!ours) {
      outlet.count(Counter.OTHER_ADDRESS);
    }
    outlet.endFrame(nanos);
  }

  /** Returns whether the signal is expected from this sender. */
  private boolean read(Wanted each, int sender, byte[] data, int length, long nanos) {
    CanSignal signal = each.signal;
    boolean ours = signal.address == sender || signal.address == CanSignal.ANY_ADDRESS;
    if (!signal.isIn(data, length)) {
      return ours;
    }
    long raw = signal.field.raw(data);
    CanSignal.Validity validity = signal.validity(raw);
    if (!ours) {
      if (validity == CanSignal.Validity.VALID) {
        each.otherSender = sender;
        if (busSink != null) {
          busSink.valueFrom(sender, each.index, each.scaling.of(signal.field.number(raw)), nanos);
        }
      }
    } else if (validity == CanSignal.Validity.VALID) {
      each.seen = true;
      outlet.value(each.index, each.scaling.of(signal.field.number(raw)));
    } else if (validity == CanSignal.Validity.ERROR) {
      outlet.invalid(each.index, Counter.ERROR_VALUE);
    } else {
      outlet.count(Counter.NOT_AVAILABLE);
      if (busSink != null) {
        busSink.notAvailable(each.index);
      }
    }
    return ours;
  }

  /** Names a signal that has values, but only from another sender than the expected one. */
  public @Nullable String problem() {
    for (Wanted each : wanted) {
      if (!each.seen && each.otherSender != NOBODY) {
        return each.name
            + " comes from address "
            + each.otherSender
            + ", not "
            + each.signal.address
            + "; to use it, set its source_address";
      }
    }
    return null;
  }
}
