package org.hoursleft.agent.init.internal;

import java.nio.file.InvalidPathException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.hoursleft.agent.serial.PortSettings;
import org.hoursleft.agent.source.SourceConfig;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.input.YamlInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how the machine is connected. They become the entry under {@code sources}. */
final class Wiring {
  static final String CAN = "slcan";
  static final String LINES = "lines";

  static final String CANABLE_WARNING =
      "A CANable with its stock firmware cannot listen silently. It acknowledges frames, and at a"
          + " wrong bit rate it sends error frames that disturb the machine's bus. Use it only at"
          + " the bit rate that the machine's manual gives.";

  private static final int USUAL_BAUD = 115_200;
  private static final int J1939_BITRATE = 250_000;

  @Option(names = "--port", paramLabel = "PORT", description = "The port to listen on.")
  @Nullable String port;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "slcan or lines (default: lines if such lines arrive, else slcan).")
  @Nullable String protocol;

  @Option(
      names = "--adapter",
      paramLabel = "NAME",
      description =
          "lawicel (default) or canable. A CANable's stock firmware is not silent, and at a wrong"
              + " bit rate it disturbs the bus.")
  @Nullable String adapter;

  @Option(
      names = "--bitrate",
      paramLabel = "N",
      description = "Of the CAN bus (default: 250000). No other is tried.")
  @Nullable Integer bitrate;

  @Option(names = "--baud", paramLabel = "N", description = "Of the port (default: 115200).")
  int baud = USUAL_BAUD;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "The names of a logger's bare columns.")
  List<String> columns = new ArrayList<>();

  /** Settles the protocol where another flag implies it, and refuses what a config would. */
  void check() {
    boolean canFlags = adapter != null || bitrate != null;
    if (protocol == null && (canFlags || !columns.isEmpty())) {
      protocol = canFlags ? CAN : LINES;
    }
    if (protocol != null && !protocol.equals(CAN) && !protocol.equals(LINES)) {
      throw new BadInput("--protocol must be slcan or lines; Modbus devices are added by hand");
    }
    if (LINES.equals(protocol) ? canFlags : !columns.isEmpty()) {
      throw new BadInput("--adapter and --bitrate go with slcan, and --columns goes with lines");
    }
    source(protocol == null ? CAN : protocol);
  }

  boolean isCan() {
    return CAN.equals(protocol);
  }

  boolean isCanable() {
    return "canable".equalsIgnoreCase(adapter);
  }

  int bitrate() {
    return bitrate == null ? J1939_BITRATE : bitrate;
  }

  SourceConfig source(String as) {
    try {
      return SourceConfig.parseAll(node(as), Paths.get("")).get(0);
    } catch (BadInput e) {
      throw new BadInput(String.valueOf(e.getMessage()).replaceFirst("^.*?\\[0]\\.", "--"));
    }
  }

  PortSettings settings() {
    return new PortSettings(node(LINES).items().get(0), Paths.get(""), USUAL_BAUD);
  }

  private Node node(String as) {
    return YamlInput.parse(entry(as), "flags");
  }

  /** The lines of the list entry. */
  String entry(String as) {
    StringBuilder text = new StringBuilder("  - port: " + YamlText.quoted(device(as)) + "\n");
    text.append("    protocol: ").append(as).append("\n    baud: ").append(baud).append('\n');
    if (as.equals(CAN)) {
      String lawicel =
          "A lawicel adapter is opened listen-only, so nothing is sent to the machine's bus.";
      text.append(YamlText.comment("    ", isCanable() ? CANABLE_WARNING : lawicel));
      // The default is the one whose commands cannot make any adapter an active node.
      text.append("    adapter: ").append(YamlText.quoted(adapter == null ? "lawicel" : adapter));
      text.append("\n    bitrate: ").append(bitrate()).append('\n');
    } else if (!columns.isEmpty()) {
      String names = columns.stream().map(YamlText::quoted).collect(Collectors.joining(", "));
      text.append("    columns: [").append(names).append("]\n");
    }
    return text.toString();
  }

  /** A relative path would count from the config's folder, so it is made whole. */
  String device(String as) {
    if (port == null) {
      return as.equals(CAN) ? "/dev/ttyACM0" : "/dev/ttyUSB0";
    }
    try {
      boolean whole = port.trim().isEmpty() || port.matches("(?is).*://.*|.*COM\\d+");
      return whole ? port : Paths.get(port).toAbsolutePath().toString();
    } catch (InvalidPathException e) {
      throw new BadInput("--port cannot name a device: " + e.getReason());
    }
  }
}
