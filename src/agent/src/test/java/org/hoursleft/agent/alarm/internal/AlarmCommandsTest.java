package org.hoursleft.agent.alarm.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.agent.Rig;
import org.hoursleft.testkit.Await;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AlarmCommandsTest {
  private final AlarmCommands commands = new AlarmCommands();
  @TempDir Path folder;

  @AfterEach
  void close() {
    commands.close();
  }

  @Test
  void anArgumentIsOnlyText() throws Exception {
    commands.run(alarm("a", "command: [touch, 'x; y $HOME']"), true, 1);
    Await.until("the file", () -> Files.exists(folder.resolve("x; y $HOME")));
  }

  @Test
  void aCommandAndItsClearingRunInOrderAndAreToldOfTheAlarm() throws Exception {
    String tell = "echo $HOURSLEFT_ALARM $HOURSLEFT_ACTIVE $HOURSLEFT_VALUE >> told";
    AlarmSettings alarm =
        alarm(
            "a",
            "command: [sh, -c, 'sleep 0.2; %1$s'], clear_command: [sh, -c, '%1$s']"
                .formatted(tell));
    commands.run(alarm, true, 12);
    commands.run(alarm, false, 400);
    Path told = folder.resolve("told");
    Await.until("both", () -> Files.exists(told) && Files.readAllLines(told).size() == 2);
    assertEquals(List.of("a true 12.0", "a false 400.0"), Files.readAllLines(told));
  }

  @Test
  void oneThatHangsIsKilledWithWhatItStarted() throws Exception {
    String script = "sleep 600 & echo $! > child; wait";
    commands.run(alarm("a", "command_seconds: 1, command: [sh, -c, '" + script + "']"), true, 1);
    Await.until("the time limit", () -> !commands.problems().isEmpty());
    assertTrue(commands.problems().get(0).contains("time limit"), commands.problems().get(0));
    long child = Long.parseLong(Files.readString(folder.resolve("child")).trim());
    Await.until(
        "its child to end",
        () -> ProcessHandle.of(child).flatMap(left -> left.info().command()).isEmpty());
  }

  @Test
  void failuresAreReportedWhileAnotherAlarmsCommandHangs() throws Exception {
    commands.run(alarm("a", "command: [sleep, 600], command_seconds: 600"), true, 1);
    commands.run(alarm("b", "command: [./absent]"), true, 1);
    commands.run(alarm("c", "command: [sh, -c, 'exit 3']"), true, 1);
    Await.until("both failures", () -> commands.problems().size() == 2);
    assertTrue(commands.problems().get(0).contains("'b' cannot start './absent'"));
    assertEquals(
        "The command of the alarm 'c' failed with exit code 3.", commands.problems().get(1));
  }

  private AlarmSettings alarm(String name, String keys) {
    String config = "parts: []\nalarms: [{name: %s, signal: s, above: 1, %s}]";
    return Rig.config(folder, config.formatted(name, keys)).signals().alarms().get(0);
  }
}
