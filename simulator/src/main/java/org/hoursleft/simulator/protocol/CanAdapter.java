package org.hoursleft.simulator.protocol;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.scenario.Outlet;

/**
 * An SLCAN adapter on the engine's bus. It acknowledges every command; {@code L} and {@code O} open
 * its channel and {@code C} closes it.
 */
final class CanAdapter implements Device {
  static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final EngineBus bus;
  private final StringBuilder text = new StringBuilder();
  private boolean open;
  private int command = -1;

  CanAdapter(Machine machine, Outlet outlet) {
    bus = new EngineBus(machine, outlet.signals());
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public byte[] speak() {
    text.setLength(0);
    bus.broadcast(
        (id, data) ->
            text.append('T')
                .append(HEX.toHexDigits(id))
                .append('8')
                .append(HEX.toHexDigits(Long.reverseBytes(data)))
                .append('\r'));
    return text.toString().getBytes(StandardCharsets.US_ASCII);
  }

  @Override
  public byte[] answer(byte[] received, int length) {
    int commands = 0;
    for (int i = 0; i < length; i++) {
      if (received[i] == '\r') {
        open = command == 'L' || command == 'O' || (open && command != 'C');
        command = -1;
        commands++;
      } else if (command < 0) {
        command = received[i] & 0xFF;
      }
    }
    return "\r".repeat(commands).getBytes(StandardCharsets.US_ASCII);
  }
}
