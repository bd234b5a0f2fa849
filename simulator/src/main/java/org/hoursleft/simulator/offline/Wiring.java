package org.hoursleft.simulator.offline;

import java.util.ArrayList;
import java.util.List;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.protocol.Device;
import org.hoursleft.simulator.protocol.ModbusPoll;
import org.hoursleft.simulator.scenario.Outlet;

/** What all of a machine's ports give for one sample, with no cable between. */
final class Wiring {
  /** Takes a stream's bytes as they come, or one Modbus frame in the form of a capture. */
  interface Receiver {
    void take(int port, byte[] bytes);
  }

  private interface Sender {
    List<byte[]> send();
  }

  private final List<Sender> senders = new ArrayList<>();

  Wiring(Machine machine) {
    for (Outlet outlet : machine.scenario().outlets()) {
      Device device = Device.on(machine, senders.size());
      senders.add(
          outlet.protocol() == Outlet.Protocol.MODBUS
              ? new ModbusPoll(device, outlet)::round
              : () -> List.of(device.speak()));
    }
  }

  void deliver(Receiver receiver) {
    for (int port = 0; port < senders.size(); port++) {
      for (byte[] bytes : senders.get(port).send()) {
        receiver.take(port, bytes);
      }
    }
  }
}
