package org.hoursleft.simulator.score;

import java.util.HashMap;
import java.util.Map;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.machine.PartLife;
import org.jspecify.annotations.Nullable;

/** Sets one machine's forecasts beside its truth. One thread at a time may use it. */
public final class MachineScore {
  private final Machine machine;
  private final Map<PartLife, LifeScore> scores = new HashMap<>();

  /** The machine may still be playing on another thread. */
  public MachineScore(Machine machine) {
    this.machine = machine;
  }

  /** Scores a forecast, and returns the true hours left at its age; NaN for an unknown part. */
  public double add(Said said) {
    PartLife life = lifeOf(said);
    if (life == null) {
      return Double.NaN;
    }
    scoreOf(life).add(said);
    return Math.max(0, life.failsAtHours() - said.installedAt() - said.age());
  }

  /** The life that a forecast is about: that of the part fitted nearest to when the agent says. */
  private @Nullable PartLife lifeOf(Said said) {
    PartLife nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (PartLife life : machine.lives()) {
      double distance = Math.abs(life.installedAtHours() - said.installedAt());
      if (distance < least && life.part().name().equals(said.part())) {
        nearest = life;
        least = distance;
      }
    }
    return nearest;
  }

  /** Every life, also those that no forecast spoke of. Call it after the play. */
  public Scorecard card() {
    Scorecard card = new Scorecard();
    for (PartLife life : machine.lives()) {
      card.add(machine.scenario().machine(), life.part().name(), scoreOf(life), machine.hours());
    }
    return card;
  }

  private LifeScore scoreOf(PartLife life) {
    return scores.computeIfAbsent(
        life, unused -> new LifeScore(life.installedAtHours(), life.failsAtHours()));
  }
}
