package org.hoursleft.simulator.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.hoursleft.formats.input.Node;

/**
 * Something that goes wrong, once at {@code atHours} or at random about every {@code everyHours};
 * the other of the two is NaN.
 *
 * @param target the index of the signal or of the port; -1 if the kind has neither
 * @param hours how long it lasts; 0 for one sample
 * @param code for a trouble code, SPN * 32 + FMI
 */
public record Fault(
    Kind kind, int target, double atHours, double everyHours, double hours, double size, int code) {

  /** The kinds, with the keys that each needs. */
  public enum Kind {
    /** The reading is multiplied by {@code size}. */
    SPIKE("signal", "size"),
    /** The reading stays as it was. */
    STUCK("signal"),
    /** There is no reading; a Modbus device does not answer at all. */
    ABSENT("signal"),
    /** The reading is {@code size}, as with a broken or shorted wire. */
    OUT_OF_RANGE("signal", "size"),
    /** {@code size} is added to the reading. */
    STEP("signal", "size"),
    /** Random bytes come between the frames. */
    NOISE("port"),
    /** A frame loses its end. */
    CUT("port"),
    /** One byte of a frame is changed. */
    CORRUPT("port"),
    /** The cable is out. */
    UNPLUGGED("port"),
    /** The engine reports a fault in DM1. */
    TROUBLE_CODE("spn", "fmi"),
    /** A new hour meter starts from 0. */
    METER_REPLACED;

    private final String keys;

    Kind(String... keys) {
      this.keys = String.join(" ", keys);
    }

    /** Whether it strikes a signal. */
    public boolean strikesSignal() {
      return keys.contains("signal");
    }

    /** Whether it strikes a port. */
    public boolean strikesPort() {
      return keys.contains("port");
    }
  }

  static Fault read(Node node, List<String> signals, List<String> ports) {
    String[] words =
        Arrays.stream(Kind.values())
            .map(kind -> kind.name().toLowerCase(Locale.ROOT))
            .toArray(String[]::new);
    Kind kind = Kind.valueOf(node.get("kind").oneOf(words).toUpperCase(Locale.ROOT));
    List<String> keys = new ArrayList<>(List.of("kind", "at_hours", "every_hours", "hours"));
    keys.addAll(kind.keys.isEmpty() ? List.of() : List.of(kind.keys.split(" ", -1)));
    node.allowKeys(keys.toArray(String[]::new));
    if ((node.find("at_hours") == null) == (node.find("every_hours") == null)) {
      throw node.error("needs either at_hours or every_hours");
    }
    int target = -1;
    if (kind.strikesSignal()) {
      target = indexOf(node, "signal", signals);
    } else if (kind.strikesPort()) {
      target = indexOf(node, "port", ports);
    }
    return new Fault(
        kind,
        target,
        Keys.within(node, "at_hours", Double.NaN, 0, 1e6),
        Keys.within(node, "every_hours", Double.NaN, 0.01, 1e6),
        Keys.within(node, "hours", 0, 0, 1e6),
        keys.contains("size") ? node.get("size").number() : 0,
        kind == Kind.TROUBLE_CODE
            ? (int) (node.get("spn").whole(1, 524_287) * 32 + node.get("fmi").whole(0, 31))
            : 0);
  }

  private static int indexOf(Node fault, String key, List<String> names) {
    return names.indexOf(Keys.known(fault.get(key).text(), names, key, fault.get(key)));
  }
}
