package org.hoursleft.cli.launch;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hoursleft.formats.console.Version;
import org.hoursleft.testkit.Child;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The installed launcher makes its class-data archive, and no state of that stops the agent. */
class ClassArchiveIT {
  private static final String NAME = "hoursleft-agent-" + Version.NUMBER;

  @TempDir Path folder;

  @Test
  void aMissingStaleOrTornArchiveIsHarmlessAndSilent() throws Exception {
    Needs.that(Files.exists(Path.of("/proc/self")), "Linux");
    String tar = Needs.root().resolve("src/agent/target/" + NAME + ".tar.gz").toString();
    try (Child unpack = Child.start(folder, "tar", "--no-same-owner", "-xzf", tar)) {
      assertEquals(0, unpack.exitCode());
    }
    assertTrue(startsFromTheArchive());
    Path first = archive();
    byte[] whole = Files.readAllBytes(first);

    Files.setLastModifiedTime(
        folder.resolve(NAME + "/hoursleft-agent.jar"), FileTime.fromMillis(0));
    assertTrue(startsFromTheArchive());
    Path second = archive();
    assertNotEquals(first, second);

    byte[] damaged = Files.readAllBytes(second);
    byte[] cutShort = Arrays.copyOf(damaged, 99_999);
    byte[] stale = Arrays.copyOf(whole, damaged.length);
    Arrays.fill(damaged, 100_000, 200_000, (byte) 1);
    for (byte[] bad : List.of(stale, damaged, cutShort, new byte[0])) {
      Files.delete(second);
      Files.write(second, bad);
      assertFalse(startsFromTheArchive());
    }
  }

  private boolean startsFromTheArchive() throws Exception {
    String logged = "HOURSLEFT_JAVA_OPTS=-Xlog:class+load:file=loaded.txt::filecount=0";
    String java = "JAVA_HOME=" + System.getProperty("java.home");
    Files.deleteIfExists(folder.resolve("loaded.txt"));
    try (Child agent =
        Child.start(folder, "env", logged, java, NAME + "/bin/hoursleft-agent", "--version")) {
      assertEquals(0, agent.exitCode());
      assertEquals("hoursleft " + Version.NUMBER + "\n", agent.out());
      assertEquals("", agent.err());
    }
    return Files.readString(folder.resolve("loaded.txt"))
        .contains("AgentMain source: shared objects file");
  }

  private Path archive() throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(NAME))) {
      List<Path> found = files.filter(file -> file.toString().endsWith(".jsa")).toList();
      assertEquals(1, found.size(), found.toString());
      return found.get(0);
    }
  }
}
