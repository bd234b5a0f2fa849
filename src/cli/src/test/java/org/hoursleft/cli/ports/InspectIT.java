package org.hoursleft.cli.ports;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.hoursleft.simulator.port.PseudoTerminal;
import org.hoursleft.testkit.Child;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command. */
class InspectIT {
  @TempDir Path folder;

  @Test
  void printsOneObjectASignalFromAConfigWithOnlySources() throws Exception {
    try (PseudoTerminal sensor = Listener.terminal()) {
      sensor.write("rpm=1990,blowby=41.2\nrpm=2010*00\nrpm=1800,blowby=NaN\n");
      Files.writeString(
          folder.resolve("c.yaml"), "sources: [{port: " + sensor.address() + ", protocol: lines}]");
      try (Child inspect = Child.agent(folder, "inspect", "c.yaml", "--seconds", "3", "--json")) {
        assertEquals(0, inspect.exitCode(), inspect.err());
        assertEquals(
            """
            {"signal":"rpm","count":2,"min":1800.0,"max":1990.0,"last":1800.0,"errors":0}
            {"signal":"blowby","count":1,"min":41.2,"max":41.2,"last":41.2,"errors":1}
            """,
            inspect.out());
        assertTrue(inspect.err().contains("bad_checksum 1"), inspect.err());
      }
    }
  }

  @Test
  void showsTheStatisticsOfRawSamples() throws Exception {
    Files.writeString(
        folder.resolve("c.yaml"),
        "sources: [{port: p, protocol: lines}]\nderived: {shake: {rms: a, samples: 4}}");
    Files.writeString(folder.resolve("c.txt"), "a=[4 -2 4 -2],rpm=900\n");
    try (Child inspect = Child.agent(folder, "inspect", "c.yaml", "--capture", "c.txt")) {
      assertEquals(0, inspect.exitCode(), inspect.err());
      assertTrue(inspect.out().matches("(?s).*shake +1 +3 +3 +3 +0.*rpm.*"), inspect.out());
      assertFalse(inspect.out().contains("No value"), inspect.out());
    }
  }

  @Test
  void failsIfNoPortIsThere() throws Exception {
    Files.writeString(folder.resolve("c.yaml"), "sources: [{port: gone, protocol: lines}]");
    try (Child inspect = Child.agent(folder, "inspect", "c.yaml", "--seconds", "0.5")) {
      assertEquals(1, inspect.exitCode());
      assertTrue(inspect.err().contains("gone: no such device"), inspect.err());
    }
  }

  /** Left to itself, jSerialComm would load or replace this file, and delete the other version. */
  @Test
  void listingPortsLeavesASharedCopyOfTheDriverAlone() throws Exception {
    Path temporary = folder.resolve("tmp");
    Path copy = temporary.resolve("jSerialComm/2.11.4/libjSerialComm.so");
    Path older = Files.createDirectories(temporary.resolve("jSerialComm/1.0"));
    Files.createDirectories(copy.getParent());
    Files.writeString(copy, "someone else's");
    try (Child inspect =
        Child.start(
            folder,
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Djava.io.tmpdir=" + temporary,
            "-Duser.home=" + temporary,
            "-jar",
            Needs.root().resolve("src/agent/target/hoursleft-agent.jar").toString(),
            "inspect")) {
      assertEquals(0, inspect.exitCode(), inspect.err());
      assertTrue(inspect.out().contains("port"), inspect.out());
    }
    assertEquals("someone else's", Files.readString(copy));
    assertTrue(Files.exists(older));
    try (Stream<Path> left = Files.list(temporary)) {
      assertEquals(List.of(older.getParent()), left.toList());
    }
  }
}
