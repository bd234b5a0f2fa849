package org.hoursleft.agent.watchdog;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.hoursleft.testkit.Await;
import org.hoursleft.testkit.Child;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real systemd-notify, and a socket of the test's own in place of systemd's. */
class WatchdogTest {
  private static final String LISTENER =
      """
      import socket
      s = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
      s.bind('notify')
      print('ready', flush=True)
      while True:
          print(s.recv(100).decode(), flush=True)
      """;

  @Test
  void itIsFedOnlyWhileTheAgentIsHealthy(@TempDir Path folder) throws Exception {
    Needs.program("systemd-notify");
    try (Child systemd = Child.start(folder, Needs.program("python3").toString(), "-c", LISTENER)) {
      Await.until("the socket", () -> systemd.out().contains("ready"));
      Map<String, String> environment =
          Map.of("NOTIFY_SOCKET", folder.resolve("notify").toString(), "WATCHDOG_USEC", "40000");
      AtomicInteger asked = new AtomicInteger();
      List<String> log = new CopyOnWriteArrayList<>();
      Watchdog watchdog = new Watchdog(environment, () -> asked.incrementAndGet() <= 3, log::add);
      try (watchdog) {
        Await.until("ten checks", () -> asked.get() >= 10);
      }
      Await.until("the feeds", () -> systemd.out().split("WATCHDOG=1", -1).length > 3);
      assertEquals(3, systemd.out().lines().filter("WATCHDOG=1"::equals).count());
      assertEquals(List.of("The watchdog is not fed: a thread is stuck or has ended."), log);
    }
  }
}
