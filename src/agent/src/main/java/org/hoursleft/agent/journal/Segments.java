package org.hoursleft.agent.journal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of records, oldest first. Guarded by the journal's monitor. */
final class Segments {
  private final TreeMap<Long, Segment> byFirst = new TreeMap<>();
  private final Disk disk;
  private final Damage damage;
  private final String machine;
  private final long fullBytes;

  /** Whether the newest file may hold bytes beyond those known to be good. */
  private boolean ragged;

  Segments(Disk disk, Map<String, Long> files, Damage damage, String machine, long capBytes) {
    this.disk = disk;
    this.damage = damage;
    this.machine = machine;
    fullBytes = Math.min(Segment.FULL_BYTES, capBytes / 16);
    for (Map.Entry<String, Long> file : files.entrySet()) {
      Segment segment = Segment.named(file.getKey(), file.getValue());
      if (segment != null) {
        byFirst.merge(segment.first, segment, (a, b) -> a.bytes >= b.bytes ? a : b);
      }
    }
  }

  Collection<Segment> all() {
    return byFirst.values();
  }

  @Nullable Segment newest() {
    return byFirst.isEmpty() ? null : byFirst.lastEntry().getValue();
  }

  long firstPosition(long ifNone) {
    return byFirst.isEmpty() ? ifNone : byFirst.firstKey();
  }

  /** The size of the files that begin after this position. */
  long bytesAfter(long position) {
    long bytes = 0;
    for (Segment segment : byFirst.tailMap(position, false).values()) {
      bytes += segment.bytes;
    }
    return bytes;
  }

  /** The whole records in this range, from the first file that has any. */
  List<Entry> read(long from, long to) {
    List<Entry> entries = new ArrayList<>();
    Long floor = byFirst.floorKey(from);
    for (Segment segment : byFirst.tailMap(floor == null ? from : floor, true).values()) {
      if (segment.first > to || !entries.isEmpty()) {
        break;
      }
      Long next = byFirst.higherKey(segment.first);
      long end = next == null ? to : Math.min(to, next - 1);
      read(segment, Math.max(from, segment.first), end, entries);
    }
    return entries;
  }

  private void read(Segment segment, long from, long to, List<Entry> into) {
    byte[] file;
    try {
      file = disk.read(segment.name, Segment.MAX_BYTES);
    } catch (IOException e) {
      damage.unreadable(segment.name, e);
      return;
    }
    Frame frame = new Frame(file, segment.epoch);
    long wanted = from;
    int wholeBytes = 0;
    while (wanted <= to && frame.next()) {
      wholeBytes += frame.length();
      if (frame.position() >= wanted && frame.position() <= to) {
        into.add(new Entry(machine, segment.epoch, frame.position(), frame.body()));
        wanted = frame.position() + 1;
      }
    }
    // Positions may also be absent from a sound file: those published while the disk was full.
    if (into.size() <= to - from && wholeBytes < (wanted > to ? frame.end() : file.length)) {
      damage.found(segment.name, file);
    }
  }

  /** Has the newest file cut to this size before anything else is written. */
  void endNewestAt(long bytes) {
    byFirst.lastEntry().getValue().bytes = bytes;
    ragged = true;
  }

  void trim() throws IOException {
    Segment newest = newest();
    if (ragged && newest != null) {
      disk.truncate(newest.name, newest.bytes);
      disk.sync(newest.name);
      disk.syncFolder();
    }
    ragged = false;
  }

  /** Writes and syncs as many of these records as belong in one file, and returns how many. */
  int append(Epoch epoch, long firstPosition, Iterable<Entry> entries) throws IOException {
    trim();
    Segment segment = newest();
    if (segment == null || !segment.epoch.isSame(epoch) || segment.bytes >= fullBytes) {
      segment = create(firstPosition, epoch);
    }
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    int count = 0;
    for (Entry entry : entries) {
      if (!entry.epoch.isSame(epoch) || segment.bytes + frames.size() >= fullBytes) {
        break;
      }
      Frame.write(entry, frames);
      count++;
    }
    ragged = true;
    disk.write(segment.name, segment.bytes, frames.toByteArray());
    disk.sync(segment.name);
    ragged = false;
    segment.bytes += frames.size();
    return count;
  }

  private Segment create(long first, Epoch epoch) throws IOException {
    for (Segment empty = newest(); empty != null && empty.first >= first; empty = newest()) {
      disk.delete(empty.name);
      disk.syncFolder();
      byFirst.remove(empty.first);
    }
    Segment segment = new Segment(first, epoch);
    disk.write(segment.name, 0, new byte[0]);
    disk.syncFolder();
    byFirst.put(first, segment);
    return segment;
  }

  /** Deletes the oldest files until the rest, and one more, fit. The newest two always stay. */
  void shrinkTo(long bytes) throws IOException {
    long excess = bytesAfter(0) + fullBytes - bytes;
    while (excess > 0 && byFirst.size() > 2) {
      Segment oldest = byFirst.firstEntry().getValue();
      disk.delete(oldest.name);
      disk.syncFolder();
      byFirst.remove(oldest.first);
      excess -= oldest.bytes;
    }
  }
}
