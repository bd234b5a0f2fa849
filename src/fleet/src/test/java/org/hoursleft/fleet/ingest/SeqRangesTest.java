package org.hoursleft.fleet.ingest;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.BitSet;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;

class SeqRangesTest {
  @Property(seed = "7", tries = 300)
  void agreesWithABitSet(
      @ForAll @Size(max = 30) List<@IntRange(min = 1, max = 100) Integer> starts) {
    SeqRanges ranges = new SeqRanges();
    BitSet bits = new BitSet();
    for (int i = 0; i < starts.size(); i++) {
      ranges.add(starts.get(i), starts.get(i) + i % 7);
      bits.set(starts.get(i), starts.get(i) + i % 7 + 1);
    }
    SeqRanges reread = SeqRanges.parse(ranges.toString());
    assertEquals(bits.cardinality(), reread.count());
    for (int seq = 1; seq < 110; seq++) {
      assertEquals(bits.nextClearBit(seq), reread.firstAbsentFrom(seq));
      assertEquals(bits.previousClearBit(seq), reread.lastAbsentUpTo(seq));
    }
  }
}
