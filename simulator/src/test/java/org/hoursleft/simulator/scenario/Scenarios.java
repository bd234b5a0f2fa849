package org.hoursleft.simulator.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Small scenarios for tests: steady work at 60 % load, and whatever the test adds. */
public final class Scenarios {
  public static final String STEADY =
      """
      machine: rig
      duty:
        owner_scatter: 0
        season_scatter: 0
        modes: {work: {load: 60, rpm: 2000}}
        seasons: {all: {hours: 1000, mix: {work: 1}}}
      """;

  private Scenarios() {}

  public static Scenario steady(Path folder, String rest) throws IOException {
    return Scenario.read(Files.writeString(folder.resolve("s.yaml"), STEADY + rest));
  }
}
