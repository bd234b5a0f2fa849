package org.hoursleft.cli.bench.agent;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.hoursleft.cli.bench.load.Devices;
import org.hoursleft.cli.bench.load.Network;
import org.hoursleft.cli.bench.rig.Figure;
import org.hoursleft.cli.bench.rig.Repeats;
import org.hoursleft.cli.bench.rig.Workbench;
import org.hoursleft.formats.output.Digits;

/** From the launcher's start to a status at a subscriber, after a kill, with a full journal. */
public final class Start {
  private Start() {}

  public static void measure(Workbench bench, Network network, Consumer<Figure> out)
      throws Exception {
    int times = bench.size(5, 1);
    try (Devices devices = new Devices(bench, 0)) {
      Path config = Soak.config(bench, network, devices);
      try (RunningAgent agent = new RunningAgent(bench, network, config)) {
        agent.awaitPorts();
        for (JsonNode status = agent.firstStatus; status.path("first_seq").asLong() <= 1; ) {
          status = Soak.workYear(bench, network, devices, agent);
        }
      }
      String journal = Digits.text(Soak.megabytes(config.resolveSibling(Soak.STATE)), 2);
      out.accept(
          Figure.of("start to first status", seconds(bench, network, config, times), "s")
              .atMost(1)
              .noting("after a kill, with " + journal + " MB of journal; files are in the cache"));
      String secure = Files.readString(config).replace(network.config(false), network.config(true));
      Files.writeString(config, secure);
      out.accept(
          Figure.of("the same over TLS", seconds(bench, network, config, times), "s").atMost(1));
    }
    double floor = Repeats.median(times, () -> Floor.measure(bench, List.of()).seconds());
    out.accept(Figure.of("floor: a bare JVM", floor, "s"));
  }

  private static double seconds(Workbench bench, Network network, Path config, int times)
      throws Exception {
    return Repeats.median(
        times,
        () -> {
          try (RunningAgent agent = new RunningAgent(bench, network, config)) {
            return agent.startSeconds;
          }
        });
  }
}
