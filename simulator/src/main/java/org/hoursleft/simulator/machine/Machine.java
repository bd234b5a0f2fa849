package org.hoursleft.simulator.machine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.hoursleft.simulator.scenario.EngineSignal;
import org.hoursleft.simulator.scenario.Fault;
import org.hoursleft.simulator.scenario.Scenario;

/**
 * One machine from new, advanced a sample at a time by one thread. Its work and the lives of its
 * parts depend on the seed alone, not on the size of the steps.
 */
public final class Machine {
  private static final double SECONDS_AN_HOUR = 3600;
  private static final double METER_STEP_HOURS = 0.05;

  private final Scenario scenario;
  private final double servicedUntilHours;
  private final WorkLog work;
  private final Engine engine;
  private final List<PartLife> fitted = new ArrayList<>();
  private final List<PartLife> lives = new CopyOnWriteArrayList<>();
  private final List<Transducer> transducers = new ArrayList<>();
  private final List<Mishap> mishaps = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private final List<PartLife> justFitted = new ArrayList<>();
  private final double[] values;
  private int spellIndex;
  private double hours;
  private double stoppedHours;
  private double meterFittedHours;
  private boolean parked;

  /** A part that fails before the given hours is replaced before the next working day. */
  public Machine(Scenario scenario, double servicedUntilHours) {
    this.scenario = scenario;
    this.servicedUntilHours = servicedUntilHours;
    long seed = scenario.seed();
    work = new WorkLog(scenario.duty(), seed);
    engine = new Engine(scenario.duty().fullLoadLitresPerHour(), seed);
    scenario.parts().forEach(part -> fitted.add(new PartLife(part, 1, work, 0, seed)));
    scenario.sensors().forEach(sensor -> transducers.add(new Transducer(sensor, seed)));
    scenario.faults().forEach(fault -> mishaps.add(new Mishap(fault, mishaps.size(), seed)));
    lives.addAll(fitted);
    values = new double[scenario.signals().size()];
  }

  /** What kind of machine it is. */
  public Scenario scenario() {
    return scenario;
  }

  /** Works for up to this long and takes a sample. Each day ends with one of a stopped engine. */
  public void advance(double seconds) {
    justFitted.clear();
    if (parked) {
      startDay();
    }
    double fromHours = hours;
    hours += seconds / SECONDS_AN_HOUR;
    while (!parked && hours >= work.spell(spellIndex).toHours()) {
      parked = work.spell(spellIndex + 1).isColdStart();
      if (parked) {
        hours = work.spell(spellIndex).toHours();
      } else {
        spellIndex++;
      }
    }
    sample(parked ? 0 : hours - fromHours);
  }

  /** The true working hours, whatever the meter says. */
  public double hours() {
    return hours;
  }

  /** The time since it was new, nights and off-seasons included. */
  public double clockSeconds() {
    return (hours + stoppedHours) * SECONDS_AN_HOUR;
  }

  /** The newest reading of a signal, by its index in the scenario; NaN if there is none. */
  public double value(int signal) {
    return values[signal];
  }

  /** The faults that act on the newest sample. */
  public List<Fault> faults() {
    return faults;
  }

  /** Every part that has been fitted so far, oldest first. Any thread may ask. */
  public List<PartLife> lives() {
    return List.copyOf(lives);
  }

  /** Whether the day is over in which the last part failed that will not be replaced. */
  public boolean isWornOut() {
    return parked
        && fitted.stream()
            .allMatch(
                life -> life.failsAtHours() > servicedUntilHours && life.failsAtHours() <= hours);
  }

  /** Whether a fault of this kind acts on this port or signal in the newest sample. */
  public boolean suffers(Fault.Kind kind, int target) {
    return faults.stream().anyMatch(fault -> fault.kind() == kind && fault.target() == target);
  }

  /** The replacements that were fitted just before the newest sample. */
  public List<PartLife> justFitted() {
    return justFitted;
  }

  private void startDay() {
    parked = false;
    stoppedHours += work.spell(++spellIndex).stoppedHours();
    transducers.forEach(Transducer::startDay);
    for (int part = 0; part < fitted.size(); part++) {
      PartLife old = fitted.get(part);
      if (old.failsAtHours() <= Math.min(hours, servicedUntilHours)) {
        PartLife fresh =
            new PartLife(old.part(), old.number() + 1, work, spellIndex, scenario.seed());
        fitted.set(part, fresh);
        justFitted.add(fresh);
        lives.add(fresh);
        for (int i = 0; i < transducers.size(); i++) {
          if (scenario.sensors().get(i).part() == part) {
            transducers.get(i).partFitted(fresh.number());
          }
        }
      }
    }
  }

  private void sample(double runHours) {
    double fuelLitres = engine.run(work.spell(spellIndex), hours, runHours, values);
    for (int i = 0; i < transducers.size(); i++) {
      int part = scenario.sensors().get(i).part();
      double wear = part < 0 ? 0 : fitted.get(part).wear(spellIndex, hours);
      values[EngineSignal.NAMES.size() + i] = transducers.get(i).read(wear, values, fuelLitres);
    }
    values[EngineSignal.ENGINE_HOURS.index()] =
        Math.floor((hours - meterFittedHours) / METER_STEP_HOURS) * METER_STEP_HOURS;
    faults.clear();
    for (Mishap mishap : mishaps) {
      if (mishap.strikes(hours)) {
        Fault fault = mishap.fault();
        faults.add(fault);
        if (fault.kind().strikesSignal()) {
          values[fault.target()] = mishap.spoil(values[fault.target()]);
        } else if (fault.kind() == Fault.Kind.METER_REPLACED && mishap.isBeginning()) {
          meterFittedHours = hours;
        }
      }
    }
  }
}
