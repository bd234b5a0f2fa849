package org.hoursleft.simulator.protocol;

import java.util.List;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.scenario.Outlet;

/** A microcontroller that prints all of its sensors on one line. */
final class LineLogger implements Device {
  private final Machine machine;
  private final List<String> names;
  private final int[] signals;

  LineLogger(Machine machine, Outlet outlet) {
    this.machine = machine;
    names = outlet.signals();
    signals = names.stream().mapToInt(machine.scenario().signals()::indexOf).toArray();
  }

  @Override
  public byte[] speak() {
    Line line = new Line();
    for (int i = 0; i < signals.length; i++) {
      line.rounded(names.get(i), machine.value(signals[i]));
    }
    return line.bytes();
  }

  @Override
  public byte[] answer(byte[] received, int length) {
    return SILENCE;
  }
}
