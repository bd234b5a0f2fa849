package org.hoursleft.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A PostgreSQL server from Debian's package, on a free loopback port, with an empty database. */
public final class Postgres implements AutoCloseable {
  private static final Path VERSIONS = Path.of("/usr/lib/postgresql");
  private static final boolean ROOT = System.getProperty("user.name").equals("root");

  private final Path folder;
  private final int port;
  private final Child server;

  private Postgres(Path bin) throws Exception {
    // Its own folder, because the server refuses to run as root and cannot enter root's.
    folder = Files.createTempDirectory("hoursleft-postgres");
    if (ROOT) {
      var users = folder.getFileSystem().getUserPrincipalLookupService();
      Files.setOwner(folder, users.lookupPrincipalByName("nobody"));
    }
    port = Mosquitto.freePort();
    try (Child init = run(bin, "initdb -D data -U hoursleft -A trust -E UTF8 --no-locale -N")) {
      assertEquals(0, init.exitCode(), init.err());
    }
    server = run(bin, "postgres -D data -F -h 127.0.0.1 -c unix_socket_directories= -p " + port);
    Await.until(
        "PostgreSQL to start",
        () -> server.err().contains("ready to accept") || !server.process().isAlive());
    assertEquals(true, server.process().isAlive(), server.err());
  }

  /** Skips the test if PostgreSQL is not installed. */
  public static Postgres start() throws Exception {
    List<Path> found = List.of();
    if (Files.isDirectory(VERSIONS)) {
      try (Stream<Path> versions = Files.list(VERSIONS)) {
        found = versions.filter(at -> Files.exists(at.resolve("bin/initdb"))).sorted().toList();
      }
    }
    Needs.that(!found.isEmpty(), "PostgreSQL under " + VERSIONS);
    return new Postgres(found.get(found.size() - 1).resolve("bin"));
  }

  private Child run(Path bin, String line) throws IOException {
    List<String> command = new ArrayList<>(List.of(line.split(" ", -1)));
    command.set(0, bin.resolve(command.get(0)).toString());
    if (ROOT) {
      String setpriv = Needs.program("setpriv").toString();
      command.addAll(0, List.of(setpriv, "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
    }
    return Child.start(folder, command.toArray(new String[0]));
  }

  public String url() {
    return "jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=hoursleft";
  }

  /** SIGQUIT ends the server at once and still frees its shared memory. */
  @Override
  public void close() throws IOException {
    try (server;
        Child quit = Child.start(folder, "sh", "-c", "kill -QUIT " + server.process().pid())) {
      quit.process().onExit().join();
      server.process().onExit().join();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
