package org.hoursleft.cli.ports;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.hoursleft.agent.capture.Recorder;
import org.hoursleft.simulator.port.LoopbackPort;
import org.hoursleft.simulator.port.PseudoTerminal;
import org.hoursleft.testkit.Await;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ports that are missing at the start, and pulled in the middle of a frame. */
class ReplugTest {
  @TempDir Path folder;

  private Printed replug(String keys, String before, String after) throws Exception {
    Path link = folder.resolve("ttyUSB0");
    Path capture = folder.resolve("r.log");
    Listener agent =
        new Listener("{port: '" + link + "', " + keys + "}", Recorder.open(capture, 10_000));
    try (agent) {
      Await.until(
          "the port to be missed",
          () -> agent.sources.problems().equals(List.of(link + ": no such device")));
      try (PseudoTerminal first = Listener.terminal().linkAs(link)) {
        first.write(before);
        agent.await("bytes", before.length());
      }
      agent.await("disconnect", 1);
      try (PseudoTerminal second = Listener.terminal().linkAs(link)) {
        second.write(after);
        agent.await("frames", 2);
        Await.until("the problem to end", () -> agent.sources.problems().isEmpty());
      }
    }
    assertEquals(1, agent.count("half_line"));
    assertEquals(agent.survey.json(true), agent.replayed(capture));
    return new Printed(agent.survey.json(true));
  }

  @Test
  void lines() throws Exception {
    Printed seen = replug("protocol: lines", "a=10\na=2", "a=30\n");
    assertEquals("2 in 10.0..30.0", seen.countAndRange("a"));
  }

  @Test
  void slcan() throws Exception {
    Printed seen =
        replug(
            "protocol: slcan, adapter: lawicel",
            "T0CF004008FFFFFF0010FFFFFF\rT0CF004008FFFFFF00",
            "T0CF004008FFFFFF0030FFFFFF\r");
    assertEquals("2 in 512.0..1536.0", seen.countAndRange("engine_speed"));
  }

  @Test
  void aServerThatRestartsDoesNotDisturbAnotherPort() throws Exception {
    LoopbackPort server = LoopbackPort.open(0);
    try (PseudoTerminal other = Listener.terminal();
        Listener agent =
            new Listener(
                ("{port: '" + server.address() + "', protocol: lines, columns: [a]},")
                    + ("{port: " + other.address() + ", protocol: lines}"))) {
      try (server) {
        server.write("10\n2");
        agent.await("bytes", 4);
      }
      other.write("b=1\n");
      agent.await("frames", 2);
      try (LoopbackPort again = LoopbackPort.open(server.tcpPort())) {
        again.write("30\n");
        agent.await("frames", 3);
      }
      Printed seen = new Printed(agent.survey.json(false));
      assertEquals("2 in 10.0..30.0", seen.countAndRange("a"));
      assertEquals("1 in 1.0..1.0", seen.countAndRange("b"));
    }
  }
}
