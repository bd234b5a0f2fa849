package org.hoursleft.agent.modbus;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hoursleft.agent.serial.Protocol;
import org.hoursleft.agent.serial.StreamDecoder;
import org.hoursleft.agent.signal.Outlet;
import org.hoursleft.agent.signal.SignalName;
import org.hoursleft.formats.input.Node;

/** The settings of a source with {@code protocol: modbus}. */
public final class ModbusProtocol implements Protocol {
  private static final int MAX_SIGNALS = 128;

  private final List<Register> registers = new ArrayList<>();
  private final long pollNanos;
  private final long timeoutNanos;
  private final long characterNanos;

  /** Reads {@code signals}, {@code poll_seconds} and {@code timeout_seconds}. */
  public ModbusProtocol(Node source, long characterNanos) {
    this.characterNanos = characterNanos;
    pollNanos = nanos(source, "poll_seconds", 1, 3600);
    timeoutNanos = nanos(source, "timeout_seconds", 0.3, 60);
    Map<String, Node> signals = source.get("signals").entries();
    if (signals.isEmpty() || signals.size() > MAX_SIGNALS) {
      throw source.get("signals").error("expected 1 to " + MAX_SIGNALS + " signals");
    }
    for (Map.Entry<String, Node> entry : signals.entrySet()) {
      Node node = entry.getValue();
      registers.add(new Register(SignalName.checked(entry.getKey(), node), node));
    }
  }

  private static long nanos(Node source, String key, double fallback, int maxSeconds) {
    double seconds = source.number(key, fallback);
    if (seconds < 0.001 || seconds > maxSeconds) {
      throw source.get(key).error("must be from 0.001 to " + maxSeconds);
    }
    return Math.round(seconds * 1e9);
  }

  @Override
  public Set<String> signals() {
    Set<String> names = new LinkedHashSet<>();
    for (Register register : registers) {
      names.add(register.name);
    }
    return names;
  }

  @Override
  public StreamDecoder decoder(Outlet outlet) {
    RegisterMap map = new RegisterMap(registers, outlet);
    return new ModbusMaster(
        outlet, map, new Exchange(outlet, timeoutNanos, characterNanos), pollNanos);
  }
}
