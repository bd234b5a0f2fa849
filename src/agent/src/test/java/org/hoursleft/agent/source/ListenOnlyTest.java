package org.hoursleft.agent.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Adapters that answer with CR (0D) or BEL (07). */
class ListenOnlyTest {
  private static final String CLOSE = "430D";
  private static final String S5 = "53350D";
  private static final String LISTEN = "4C0D";
  private static final String M1 = "4D310D";

  @Test
  void aClosedChannelMayRefuseToClose() throws IOException {
    Rig rig = new Rig(Rig.CAN.replace("}", ", bitrate: 500000}"));
    ScriptedLink adapter = new ScriptedLink(command -> command.equals(CLOSE) ? "07" : "0D");
    rig.decoder.begin(adapter);
    assertEquals(List.of(CLOSE, "53360D", LISTEN), adapter.written);
    assertNull(rig.decoder.problem());
  }

  @Test
  void anAdapterThatRefusesToListenIsNotOpenedAnotherWay() throws IOException {
    Rig rig = new Rig(Rig.CAN);
    ScriptedLink adapter = new ScriptedLink(command -> command.equals(LISTEN) ? "07" : "0D");
    rig.decoder.begin(adapter);
    rig.decoder.step(adapter);
    assertEquals(List.of(CLOSE, S5, LISTEN), adapter.written);
    assertTrue(rig.decoder.problem().contains("refuses the listen-only command L"));
  }

  @Test
  void aSlowLawicelTakenForACanableIsNeverOpened() throws IOException {
    Rig rig = new Rig(Rig.CAN.replace("lawicel", "canable"));
    ScriptedLink adapter = new ScriptedLink(command -> command.equals(M1) ? "0D0D07" : "");
    rig.decoder.begin(adapter);
    assertEquals(List.of(CLOSE, S5, M1), adapter.written);
    assertTrue(rig.decoder.problem().contains("is it 'adapter: lawicel'?"));
  }
}
