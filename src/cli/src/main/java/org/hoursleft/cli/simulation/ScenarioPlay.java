package org.hoursleft.cli.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hoursleft.fleet.broker.EmbeddedBroker;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.offline.Trial;
import org.hoursleft.simulator.play.MachinePlayer;
import org.hoursleft.simulator.port.Cable;
import org.hoursleft.simulator.rig.AgentSetup;
import org.hoursleft.simulator.rig.Audience;
import org.hoursleft.simulator.rig.RecordFeed;
import org.hoursleft.simulator.rig.Rig;
import org.hoursleft.simulator.rig.Scratch;
import org.hoursleft.simulator.scenario.Scenario;
import org.hoursleft.simulator.score.Scorecard;
import org.jspecify.annotations.Nullable;

/** {@code simulate SCENARIO} on ports: for the user's own agent, or for one that it starts. */
record ScenarioPlay(
    Scenario scenario, double untilHours, PortFlags ports, Printer printer, Scratch scratch) {

  private static final double PROGRESS_HOURS = 500;

  /**
   * Plays to whoever reads the ports. Nobody could tell that agent of a new part, so none comes.
   */
  void play(@Nullable Path setupFolder, @Nullable String broker) throws IOException {
    double speed = ports.speed(1);
    Machine machine = machineFor(setupFolder);
    List<Cable> cables = offer(machine, setupFolder, broker);
    new MachinePlayer(machine, cables).play(speed, untilHours, new MachinePlayer.Observer() {});
    printer.result(
        "Played " + Digits.text(machine.watchedHours()) + " working hours.",
        "end",
        fields -> JsonOutput.number(fields, "hours", Digits.round(machine.watchedHours(), 7)));
  }

  /** Scores what the user's agent publishes on the user's broker. */
  Scorecard verifyOn(String broker, @Nullable Path setupFolder)
      throws IOException, InterruptedException {
    double speed = ports.speed(Double.POSITIVE_INFINITY);
    RecordFeed feed = scratch.hold(RecordFeed.open(broker, scenario.machine()));
    Machine machine = machineFor(setupFolder);
    return score(new Rig(machine, offer(machine, setupFolder, broker)), speed, feed);
  }

  /** Starts a broker and an agent, and scores what arrives. */
  Scorecard verifyAlone() throws IOException, InterruptedException {
    double speed = ports.speed(Double.POSITIVE_INFINITY);
    AgentSetup setup = new AgentSetup(scenario);
    Path folder = scratch.folder();
    Machine machine = new Machine(scenario, Trial.SERVICED_UNTIL_HOURS);
    Rig rig = new Rig(machine, ports.open(scenario.outlets(), folder, scratch));
    String broker = scratch.hold(EmbeddedBroker.start(0)).url();
    RecordFeed feed = scratch.hold(RecordFeed.open(broker, scenario.machine()));
    rig.startAgent(setup.publishingTo(broker), folder, scratch);
    return score(rig, speed, feed);
  }

  /** An agent whose config is not written here could not know a used machine's past. */
  private Machine machineFor(@Nullable Path setupFolder) {
    return new Machine(setupFolder == null ? scenario.fromNew() : scenario, 0);
  }

  private List<Cable> offer(Machine machine, @Nullable Path folder, @Nullable String broker) {
    AgentSetup setup = folder == null ? null : new AgentSetup(scenario);
    if (folder != null) {
      try {
        Files.createDirectories(folder);
      } catch (IOException e) {
        throw BadInput.of(folder, e);
      }
    }
    List<Cable> cables = ports.open(scenario.outlets(), folder, scratch);
    List<String> addresses = cables.stream().map(Cable::address).toList();
    String next = "Waiting for an agent on these ports.";
    if (setup != null && folder != null) {
      Path config = (broker == null ? setup : setup.publishingTo(broker)).write(folder, addresses);
      next = "Waiting for: hoursleft-agent run " + config;
      if (Files.exists(folder.resolve("state"))) {
        printer.note(
            "This play starts at the beginning: first remove " + folder.resolve("state") + ".");
      }
    }
    printer.ports(scenario.outlets(), addresses);
    printer.truth(machine);
    printer.note(next);
    return cables;
  }

  private Scorecard score(Rig rig, double speed, RecordFeed feed)
      throws IOException, InterruptedException {
    double[] nextNoteHours = {PROGRESS_HOURS};
    double fromHours = rig.machine().watchedFromHours();
    rig.start(speed, untilHours, () -> false);
    Audience.follow(
        feed,
        List.of(rig),
        (unused, said, truth, json) -> {
          double watched = said.hours() - fromHours;
          if (watched >= nextNoteHours[0]) {
            printer.note(Digits.text(watched) + " working hours scored");
            nextNoteHours[0] = (Math.floor(watched / PROGRESS_HOURS) + 1) * PROGRESS_HOURS;
          }
        });
    return rig.score().card();
  }
}
