package org.hoursleft.agent.source;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What a well-behaved slave cannot show. The CRCs of these frames are from pymodbus 3.0. */
@Timeout(120)
class ModbusTest {
  private static final String ASK = "010300000002C40B";
  private static final String REPLY = "010304422600000F80";
  private static final String BLOWBY = "blowby: {register: 40001, type: float32}";

  private static Rig rig(String signals) {
    return new Rig(
        "{port: m, protocol: modbus, baud: 115200, poll_seconds: 0.001, timeout_seconds: 0.01,"
            + (" signals: {" + signals + "}}"));
  }

  private static void runUntil(Rig rig, ScriptedLink link, BooleanSupplier done)
      throws IOException {
    rig.decoder.begin(link);
    while (!done.getAsBoolean() && !Thread.currentThread().isInterrupted()) {
      rig.decoder.step(link);
    }
  }

  private static String firstFrame(Rig rig, ScriptedLink link) throws IOException {
    rig.frames.clear();
    runUntil(rig, link, () -> !rig.frames.isEmpty());
    return rig.frames.get(0);
  }

  @Test
  void findsTheReplyBehindAnEchoAndNoise() throws IOException {
    for (String before : List.of("", ASK, "00", ASK + "00FF", "0103")) {
      Rig rig = rig(BLOWBY);
      ScriptedLink link = new ScriptedLink(request -> before + REPLY);
      assertEquals("blowby=41.5", firstFrame(rig, link));
      assertEquals(List.of(ASK), link.written);
      assertEquals(Map.of(), rig.troubles());
    }
  }

  /** The first seven bytes of this request are a reply with a right CRC and the value 0xB000. */
  @Test
  void anEchoIsNeverAReply() throws IOException {
    Rig rig = rig("x: {device: 4, address: 688}");
    ScriptedLink link = new ScriptedLink(request -> request);
    runUntil(rig, link, () -> link.written.size() == 2);
    assertEquals(List.of(), rig.frames);
    assertEquals(Map.of("timeout", 2L), rig.troubles());
  }

  @Test
  void aLateOrDamagedReplyGivesNoValue() throws IOException {
    Rig rig = rig(BLOWBY);
    ScriptedLink link = new ScriptedLink(request -> REPLY.replace("4226", "4227"));
    link.send(REPLY);
    runUntil(rig, link, () -> link.written.size() == 2);
    assertEquals(List.of(), rig.frames);
    assertEquals(2, rig.troubles().get("bad_checksum"));
  }

  @Test
  void anExceptionIsNamedUntilTheDeviceAnswers() throws IOException {
    Rig rig = rig(BLOWBY);
    ScriptedLink link = new ScriptedLink(request -> ASK + "018302C0F1");
    runUntil(rig, link, () -> link.written.size() == 1);
    assertEquals(
        "device 1 refuses function 3, address 0 with exception 2 (no such address)",
        rig.decoder.problem());
    link.answer = request -> REPLY;
    assertEquals("blowby=41.5", firstFrame(rig, link));
    assertNull(rig.decoder.problem());
  }

  @Test
  void aDeadDeviceIsAskedRarelyAndTheLiveOneEveryRound() throws IOException {
    Rig rig = rig(BLOWBY + ", dead: {device: 2, address: 0}");
    ScriptedLink link = new ScriptedLink(request -> request.equals(ASK) ? REPLY : "");
    runUntil(rig, link, () -> rig.frames.size() == 40);
    assertEquals(40, Collections.frequency(link.written, ASK));
    assertTrue(link.written.size() < 50, link.written.size() + " requests");
    assertEquals("device 2 does not answer", rig.decoder.problem());
  }

  @Test
  void readsTheNextReplyAfterAnyBytes() throws IOException {
    Random random = new Random(3);
    Rig rig = rig(BLOWBY);
    for (int i = 0; i < 40; i++) {
      byte[] noise = new byte[random.nextInt(i % 8 == 0 ? 1500 : 12)];
      random.nextBytes(noise);
      String stub = (i % 2 == 0 ? ASK : REPLY).substring(0, 2 * random.nextInt(8));
      ScriptedLink link =
          new ScriptedLink(request -> HexFormat.of().formatHex(noise) + stub + REPLY);
      assertEquals("blowby=41.5", firstFrame(rig, link));
    }
  }
}
