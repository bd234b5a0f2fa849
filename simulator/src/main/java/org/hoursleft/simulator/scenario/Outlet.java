package org.hoursleft.simulator.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.hoursleft.formats.input.Node;

/**
 * One serial port of the machine.
 *
 * @param signals what {@code lines} and {@code slcan} send
 * @param registers what {@code modbus} answers with
 * @param echo whether a Modbus adapter repeats each request before its answer
 */
public record Outlet(
    String name,
    Protocol protocol,
    int baud,
    List<String> signals,
    List<Register> registers,
    boolean echo) {

  /** What a port speaks. */
  public enum Protocol {
    LINES,
    SLCAN,
    MODBUS;

    /** As in a scenario and in the agent's config. */
    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A signal in a Modbus device: value = raw * scale. Addresses count from 0. */
  public record Register(
      String signal, int unit, int address, String type, String order, double scale) {
    /** The number of 16-bit registers that it fills. */
    public int words() {
      return type.endsWith("16") ? 1 : 2;
    }
  }

  static Outlet read(String name, Node node, List<String> known) {
    Protocol protocol =
        Protocol.valueOf(
            node.get("protocol").oneOf("lines", "slcan", "modbus").toUpperCase(Locale.ROOT));
    List<String> signals = new ArrayList<>();
    List<Register> registers = new ArrayList<>();
    if (protocol == Protocol.MODBUS) {
      node.allowKeys("protocol", "baud", "registers", "echo");
      Keys.atLeastOne(node, "registers")
          .forEach(
              (signal, at) ->
                  registers.add(register(Keys.known(signal, known, "signal", at), at, registers)));
    } else {
      node.allowKeys("protocol", "baud", "signals");
      for (Node signal : node.get("signals").items()) {
        signals.add(Keys.known(signal.text(), known, "signal", signal));
        if (protocol == Protocol.SLCAN) {
          Keys.known(signal.text(), Spn.BY_NAME.keySet(), "J1939 signal", signal);
        }
      }
    }
    double baud = Keys.within(node, "baud", protocol == Protocol.MODBUS ? 9600 : 115_200, 300, 4e6);
    return new Outlet(name, protocol, (int) baud, signals, registers, node.flag("echo", false));
  }

  private static Register register(String signal, Node node, List<Register> earlier) {
    node.allowKeys("unit", "address", "type", "order", "scale");
    Node type = node.find("type");
    Node order = node.find("order");
    Node scale = node.find("scale");
    Register register =
        new Register(
            signal,
            (int) node.get("unit").whole(1, 247),
            (int) node.get("address").whole(0, 65_534),
            type == null ? "uint16" : type.oneOf("uint16", "int16", "uint32", "int32", "float32"),
            order == null ? "ABCD" : order.oneOf("ABCD", "BADC", "CDAB", "DCBA"),
            scale == null ? 1 : scale.positive());
    for (Register other : earlier) {
      if (other.unit == register.unit
          && other.address < register.address + register.words()
          && register.address < other.address + other.words()) {
        throw node.error("overlaps the register of " + other.signal);
      }
    }
    return register;
  }
}
