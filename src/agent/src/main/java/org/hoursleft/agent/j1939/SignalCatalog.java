package org.hoursleft.agent.j1939;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hoursleft.agent.signal.ConfigNumbers;
import org.hoursleft.agent.signal.SignalName;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.input.Spelling;

/** The signals of one bus: built in, then from a DBC file, then from the config. The later wins. */
public final class SignalCatalog {
  private static final int MAX_ADDRESS = 253;

  private final Map<String, CanSignal> signals = new LinkedHashMap<>();
  private final int defaultAddress;

  private SignalCatalog(int defaultAddress) {
    this.defaultAddress = defaultAddress;
    builtIn("engine_speed", 61444, 24, 16, 0.125, 0);
    builtIn("engine_torque", 61444, 16, 8, 1, -125);
    builtIn("engine_load", 61443, 16, 8, 1, 0);
    builtIn("engine_hours", 65253, 0, 32, 0.05, 0);
    builtIn("blowby_pressure", 65263, 8, 8, 0.05, 0);
    builtIn("oil_level", 65263, 16, 8, 0.4, 0);
    builtIn("oil_pressure", 65263, 24, 8, 4, 0);
    builtIn("crankcase_pressure", 65263, 32, 16, 1.0 / 128, -250);
    builtIn("fuel_filter_pressure", 65276, 16, 8, 2, 0);
    builtIn("oil_filter_pressure", 65276, 24, 8, 0.5, 0);
    builtIn("boost_pressure", 65270, 8, 8, 2, 0);
    builtIn("air_filter_pressure", 65270, 32, 8, 0.05, 0);
    builtIn("exhaust_temperature", 65270, 40, 16, 1.0 / 32, -273);
    builtIn("coolant_temperature", 65262, 0, 8, 1, -40);
    builtIn("oil_temperature", 65262, 16, 16, 1.0 / 32, -273);
    builtIn("fuel_rate", 65266, 0, 16, 0.05, 0);
    builtIn("total_fuel", 65257, 32, 32, 0.5, 0);
    builtIn("battery_voltage", 65271, 32, 16, 0.05, 0);
    builtIn("hydraulic_temperature", 65128, 0, 8, 1, -40);
    builtIn("transmission_oil_pressure", 65272, 24, 8, 16, 0);
  }

  private void builtIn(String name, int pgn, int startBit, int bits, double scale, double offset) {
    BitField field = new BitField(startBit, bits, false, BitField.Type.UNSIGNED);
    CanSignal signal = new CanSignal(pgn, defaultAddress, field);
    signal.scale = scale;
    signal.offset = offset;
    signals.put(name, signal);
  }

  /** Reads {@code source_address}, {@code dbc} and {@code signals} of a source. */
  public static SignalCatalog read(Node source, Path folder) {
    SignalCatalog catalog = new SignalCatalog(address(source, 0));
    Node dbc = source.find("dbc");
    if (dbc != null) {
      try {
        catalog.signals.putAll(DbcFile.read(folder.resolve(dbc.text()), catalog.defaultAddress));
      } catch (InvalidPathException e) {
        throw dbc.error("cannot name a file: " + e.getReason());
      }
    }
    Node own = source.find("signals");
    if (own != null) {
      for (Map.Entry<String, Node> entry : own.entries().entrySet()) {
        String name = SignalName.checked(entry.getKey(), entry.getValue());
        catalog.signals.put(name, catalog.define(name, entry.getValue()));
      }
    }
    return catalog;
  }

  private static int address(Node map, int fallback) {
    return map.text("source_address", "").equalsIgnoreCase("any")
        ? CanSignal.ANY_ADDRESS
        : ConfigNumbers.whole(map, "source_address", 0, MAX_ADDRESS, fallback);
  }

  private CanSignal define(String name, Node entry) {
    entry.allowKeys(
        "like",
        "pgn",
        "start_bit",
        "bits",
        "signed",
        "scale",
        "offset",
        "source_address",
        "validity");
    CanSignal signal = basis(name, entry);
    signal.group = ConfigNumbers.whole(entry, "pgn", 0, Groups.MAX_PGN, signal.group);
    int pgn = Groups.withoutDestination(signal.group);
    if (entry.find("pgn") != null && pgn != signal.group) {
      throw entry.get("pgn").error("its low byte is a receiver's address; the PGN is " + pgn);
    }
    BitField old = signal.field;
    BitField.Type type = old.type;
    if (entry.find("signed") != null) {
      type = entry.get("signed").flag() ? BitField.Type.SIGNED : BitField.Type.UNSIGNED;
    }
    int maxBit = 8 * Transfers.MAX_MESSAGE_BYTES - 1;
    int startBit = ConfigNumbers.whole(entry, "start_bit", 0, maxBit, old.startBit);
    int bits = ConfigNumbers.whole(entry, "bits", 1, 64, old.bits);
    signal.field = new BitField(startBit, bits, old.bigEndian, type);
    signal.ranged &= type == BitField.Type.UNSIGNED;
    if (entry.find("validity") != null) {
      signal.ranged = entry.get("validity").oneOf("j1939", "none").equals("j1939");
    }
    signal.scale = ConfigNumbers.scale(entry, signal.scale);
    signal.offset = entry.number("offset", signal.offset);
    signal.address =
        signal.group > Groups.MAX_PGN ? signal.address : address(entry, signal.address);
    return signal;
  }

  /** An entry with its own PGN, start and size owes nothing to a known signal of the same name. */
  private CanSignal basis(String name, Node entry) {
    boolean placed =
        entry.find("pgn") != null && entry.find("start_bit") != null && entry.find("bits") != null;
    if (placed && entry.find("like") == null) {
      return new CanSignal(0, defaultAddress, new BitField(0, 8, false, BitField.Type.UNSIGNED));
    }
    String like = entry.text("like", name);
    CanSignal known = signals.get(like);
    if (known == null) {
      String hint = Spelling.hint(like, signals.keySet());
      throw entry.error(
          "'"
              + like
              + "' is not a known signal, so it needs pgn, start_bit and bits"
              + (hint.endsWith("?") ? "; " + hint : ""));
    }
    return known.copy();
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(signals.keySet());
  }

  Map<String, CanSignal> signals() {
    return signals;
  }
}
