package org.hoursleft.simulator.offline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.hoursleft.agent.config.AgentConfig;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.rig.AgentSetup;
import org.hoursleft.simulator.scenario.Scenario;
import org.hoursleft.simulator.score.MachineScore;
import org.hoursleft.simulator.score.Said;
import org.hoursleft.simulator.score.Scorecard;

/**
 * Many machine lives through the agent's pipeline, on all cores. The scenarios take turns, and each
 * counts up from its own seed.
 */
public final class Trial {
  /**
   * Parts that fail before this are replaced, and the machine runs until all have failed. Which
   * lives are scored is thus settled before they begin: a fixed end would favour the short ones.
   */
  public static final double SERVICED_UNTIL_HOURS = 1000;

  private final List<Scenario> scenarios;
  private final List<AgentConfig> configs = new ArrayList<>();
  private final int machines;
  private final IntConsumer progress;

  /** The folder is for copies of the profiles; progress hears how many machines are done. */
  public Trial(List<Scenario> scenarios, int machines, Path folder, IntConsumer progress)
      throws IOException {
    this.scenarios = scenarios;
    this.machines = machines;
    this.progress = progress;
    for (Scenario scenario : scenarios) {
      Path own = Files.createDirectory(folder.resolve(scenario.machine()));
      List<String> ports = scenario.outlets().stream().map(port -> "/" + port.name()).toList();
      configs.add(AgentConfig.read(new AgentSetup(scenario).write(own, ports)));
    }
  }

  /** Scores every forecast against the truth. */
  public Scorecard score() {
    Scorecard all = new Scorecard();
    each(SERVICED_UNTIL_HOURS, Trial::score).forEach(all::addAll);
    return all;
  }

  /** What the agent observed of each machine's first parts, up to their failure. */
  public List<PartHistory> histories() {
    return each(0, Trial::harvest).stream().flatMap(List::stream).toList();
  }

  private static Scorecard score(Machine machine, AgentConfig config) {
    MachineScore score = new MachineScore(machine);
    InProcessAgent.watch(
        machine,
        0,
        config,
        record -> {
          Said said = Said.in(record);
          if (said != null) {
            score.add(said);
          }
        });
    return score.card();
  }

  private static List<PartHistory> harvest(Machine machine, AgentConfig config) {
    Harvest harvest = new Harvest(machine);
    InProcessAgent.watch(machine, harvest.hoursNeeded(), config, harvest::take);
    return harvest.histories();
  }

  private <T> List<T> each(double servicedUntilHours, BiFunction<Machine, AgentConfig, T> job) {
    AtomicInteger done = new AtomicInteger();
    return IntStream.range(0, machines)
        .parallel()
        .mapToObj(
            number -> {
              Scenario kind = scenarios.get(number % scenarios.size());
              long seed = kind.seed() + number / scenarios.size();
              Machine machine = new Machine(kind.as(kind.machine(), seed), servicedUntilHours);
              T result = job.apply(machine, configs.get(number % scenarios.size()));
              progress.accept(done.incrementAndGet());
              return result;
            })
        .toList();
  }
}
