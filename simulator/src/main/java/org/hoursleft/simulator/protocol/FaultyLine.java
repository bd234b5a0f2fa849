package org.hoursleft.simulator.protocol;

import java.util.Arrays;
import org.hoursleft.simulator.machine.Dice;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.scenario.Fault;

/** The cable between a device and the agent, with the faults that the scenario gives its port. */
final class FaultyLine implements Device {
  private static final int MOST_NOISE_BYTES = 40;

  private final Device device;
  private final Machine machine;
  private final int port;
  private final Dice dice;

  FaultyLine(Device device, Machine machine, int port) {
    this.device = device;
    this.machine = machine;
    this.port = port;
    dice = new Dice(machine.scenario().seed(), "line " + port);
  }

  @Override
  public boolean isOpen() {
    return device.isOpen();
  }

  @Override
  public byte[] speak() {
    return spoil(device.speak());
  }

  @Override
  public byte[] answer(byte[] received, int length) {
    return spoil(device.answer(received, length));
  }

  private byte[] spoil(byte[] sent) {
    byte[] bytes = sent;
    for (Fault fault : machine.faults()) {
      if (bytes.length > 0 && fault.kind().strikesPort() && fault.target() == port) {
        bytes =
            switch (fault.kind()) {
              case NOISE -> afterNoise(bytes);
              case CUT -> Arrays.copyOf(bytes, dice.below(bytes.length));
              case CORRUPT -> withOneBitFlipped(bytes);
              default -> SILENCE;
            };
      }
    }
    return bytes;
  }

  private byte[] afterNoise(byte[] bytes) {
    int count = 1 + dice.below(MOST_NOISE_BYTES);
    byte[] noisy = new byte[count + bytes.length];
    for (int i = 0; i < count; i++) {
      noisy[i] = (byte) dice.below(256);
    }
    System.arraycopy(bytes, 0, noisy, count, bytes.length);
    return noisy;
  }

  private byte[] withOneBitFlipped(byte[] bytes) {
    int at = dice.below(bytes.length);
    bytes[at] = (byte) (bytes[at] ^ (1 << dice.below(8)));
    return bytes;
  }
}
