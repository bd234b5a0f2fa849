package org.hoursleft.simulator.offline;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.simulator.machine.Machine;
import org.hoursleft.simulator.scenario.Outlet;

/** Writes what a machine sends as a capture for {@code hoursleft-agent replay}; CAN as candump. */
public final class Capture {
  private static final int MOST_CHARACTERS = 128 << 20;
  private static final Pattern CAN_FRAME = Pattern.compile("T(\\p{XDigit}{8})8(\\p{XDigit}{16})\r");
  private static final Pattern LINE = Pattern.compile("[ -~]+");

  private final StringBuilder text = new StringBuilder();
  private final List<Outlet> outlets;
  private String stamp = "";

  private Capture(List<Outlet> outlets) {
    this.outlets = outlets;
  }

  /** Runs the machine for these working hours or until it is worn out. */
  public static String of(Machine machine, double untilHours) {
    Capture capture = new Capture(machine.scenario().outlets());
    Wiring wiring = new Wiring(machine);
    while (machine.watchedHours() < untilHours && !machine.isWornOut()) {
      machine.advance(machine.scenario().sampleSeconds());
      capture.stamp = String.format(Locale.ROOT, "(%.6f) ", machine.clockSeconds());
      wiring.deliver(capture::take);
      if (capture.text.length() > MOST_CHARACTERS) {
        throw new BadInput(
            "the capture would pass 128 MB; give --hours "
                + (long) machine.watchedHours()
                + " or less");
      }
    }
    return capture.text.toString();
  }

  private void take(int port, byte[] bytes) {
    Outlet.Protocol protocol = outlets.get(port).protocol();
    boolean can = protocol == Outlet.Protocol.SLCAN;
    long place = outlets.subList(0, port).stream().filter(o -> o.protocol() == protocol).count();
    String sent = new String(bytes, StandardCharsets.ISO_8859_1);
    for (Matcher frame = (can ? CAN_FRAME : LINE).matcher(sent); frame.find(); ) {
      text.append(stamp).append(can ? "can" : protocol.word()).append(place).append(' ');
      text.append(can ? frame.group(1) + "#" + frame.group(2) : frame.group()).append('\n');
    }
  }
}
