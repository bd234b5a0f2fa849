package org.hoursleft.agent.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The checksums were worked out with Python: 2C for "a=1,b=2". */
class LinesTest {
  private static final List<String> GOOD = List.of("a=1.0 b=2.0");
  private static final String COLUMNS = "{port: p, protocol: lines, columns: [a, _, b]}";

  @Test
  void readsALineAsSendersWriteIt() {
    Rig rig = new Rig(Rig.LINES, "a", "b");
    for (String line :
        List.of(
            "a=1,b=2\n",
            "a=1,b=2\r",
            "a=1,b=2*2C\r\n",
            "$a=1,b=2*2c \n",
            " a = 1 , b = +2e0 ,\n",
            "a=1,0;b=2,0\n",
            "a=1\tb=2\n",
            "a=1,\tb=2\n",
            "\n\r\n# booting\na=1,b=2\n")) {
      assertEquals(GOOD, rig.feed(line), line);
    }
    assertEquals(Map.of(), rig.troubles());
  }

  @Test
  void countsEachKindOfBadLineAndReadsTheNext() {
    Map<String, String> kinds =
        Map.of(
            "a=1,b=3*2C",
            "bad_checksum",
            "a=1,b=2*2",
            "bad_checksum",
            "a=1,b=\u00ff2",
            "noise",
            "hello",
            "noise",
            "03.5,b=2",
            "half_line",
            "a=1,b=",
            "half_line",
            "a=1,b=4a=1,b=2",
            "half_line",
            "a=1,a=1,b=2",
            "half_line",
            "a=1,5,b=2",
            "half_line",
            "a=1,".repeat(5000),
            "over_long");
    kinds.forEach(
        (line, kind) -> {
          Rig rig = new Rig(Rig.LINES, "a", "b");
          assertEquals(GOOD, rig.feed(line + "\na=1,b=2\n"), line);
          assertEquals(Map.of(kind, 1L), rig.troubles(), line);
        });
  }

  @Test
  void aBadOrUnknownValueCostsOnlyItself() {
    Rig rig = new Rig(Rig.LINES, "a", "b");
    assertEquals(
        List.of("a! b=2.0", "a! b!", "a=1.0"),
        rig.feed("a=NaN,b=2\na=ovf,b=1e999\nmode=auto,a=1,c=3\nc=4\n"));
    assertEquals(Map.of("not_a_number", 3L, "unknown_signal", 3L), rig.troubles());
  }

  @Test
  void saysSoWhenNoNameMatchesTheConfig() {
    Rig rig = new Rig(Rig.LINES, "a", "b");
    rig.feed("A=1,B=2\n".repeat(11));
    assertEquals(
        "lines arrive but name no signal that the config uses; names must match, also in case",
        rig.decoder.problem());
    rig.feed("a=1\n");
    assertNull(rig.decoder.problem());
  }

  @Test
  void aGlitchBeforeANamedLineDoesNotCostIt() {
    Rig rig = new Rig(Rig.LINES, "a", "b");
    assertEquals(GOOD, rig.feed("\0\u00ffa=1,b=2\n"));
    assertEquals(Map.of("noise", 1L), rig.troubles());
    assertEquals(List.of(), new Rig(COLUMNS).feed("\u00ff1,0,2\n"));
  }

  @Test
  void readsBareColumns() {
    Rig rig = new Rig(COLUMNS);
    assertEquals(
        List.of("a=1.0 b=2.0", "a=1.5 b=2.5", "a=1.0", "a! b=2.0"),
        rig.feed("a,x,b\n1,text,2\n1,5;0;2,5\n9,2\n1,2,3,4\n1,0,\nnan,0,2\n"));
    assertEquals(Map.of("noise", 1L, "half_line", 2L, "not_a_number", 1L), rig.troubles());
  }

  @Test
  void aHeaderInAnotherOrderStopsTheValues() {
    Rig rig = new Rig(COLUMNS);
    assertEquals(List.of(), rig.feed("b,x,a\n2,0,1\n"));
    assertNotNull(rig.decoder.problem());
    assertEquals(GOOD, rig.feed("\"a\",\"x\",\"b\"\n\"1\",\"0\",\"2\"\n"));
    assertNull(rig.decoder.problem());
  }

  @Test
  void bareColumnsJoinedInMidLineLoseThatLine() throws Exception {
    Rig rig = new Rig(COLUMNS);
    ScriptedLink link = new ScriptedLink(unused -> "");
    link.arrivingAfterFirstLook = true;
    rig.decoder.begin(link);
    assertEquals(GOOD, rig.feed("03.5,0,2\n1,0,2\n"));
    assertEquals(Map.of("half_line", 1L), rig.troubles());
  }

  @Test
  void aChecksumCanBeRequired() {
    Rig rig = new Rig("{port: p, protocol: lines, checksum: required}");
    assertEquals(GOOD, rig.feed("a=7,b=7\na=1,b=2*2C\n"));
    assertEquals(Map.of("bad_checksum", 1L), rig.troubles());
  }

  @Test
  void aLineCutByUnpluggingIsForgotten() {
    Rig rig = new Rig(Rig.LINES, "a", "b");
    rig.feed("a=1,b=4");
    rig.decoder.end();
    assertEquals(GOOD, rig.feed("\na=1,b=2\n"));
    assertEquals(Map.of("half_line", 1L), rig.troubles());
  }

  @Test
  void onlyNoiseSuggestsAWrongBaudRate() {
    Rig rig = new Rig(Rig.LINES);
    rig.feed("\u00f8\u0080\0".repeat(100));
    assertNotNull(rig.decoder.problem());
    rig.feed("\na=1\n");
    assertNull(rig.decoder.problem());
  }

  @Test
  void discoveryIsBounded() {
    Rig rig = new Rig(Rig.LINES);
    List<String> frames = new ArrayList<>();
    for (int i = 0; i < 150; i++) {
      frames.addAll(rig.feed("s" + i + "=1,s0_=2\n"));
    }
    assertEquals(100, rig.table.size());
    assertEquals(List.of("s98=1.0 s0_=2.0", "s0_=2.0"), frames.subList(98, 100));
  }
}
