package org.hoursleft.agent.serial;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/** Where a source is plugged in, and how its line is set. There are always 8 data bits. */
public final class PortSettings {
  private final String port;
  private final @Nullable URI server;
  private final int baud;
  private final String parity;
  private final int stopBits;

  /** Reads {@code port}, {@code baud}, {@code parity} and {@code stop_bits}. */
  public PortSettings(Node source, Path folder, int defaultBaud) {
    Node portNode = source.get("port");
    String text = portNode.text().trim();
    server = text.contains("://") ? server(portNode, text) : null;
    port = server == null ? device(portNode, text, folder) : text;
    baud = source.find("baud") == null ? defaultBaud : (int) source.get("baud").whole(50, 12000000);
    parity =
        source.find("parity") == null ? "none" : source.get("parity").oneOf("none", "even", "odd");
    stopBits = source.find("stop_bits") == null ? 1 : (int) source.get("stop_bits").whole(1, 2);
  }

  private static URI server(Node node, String text) {
    try {
      URI uri = new URI(text);
      if ("tcp".equalsIgnoreCase(uri.getScheme())
          && uri.getHost() != null
          && uri.getPort() > 0
          && uri.getPort() <= 0xFFFF) {
        return uri;
      }
    } catch (URISyntaxException e) {
      // Refused below.
    }
    throw node.error("expected a device such as /dev/ttyUSB0, or tcp://host:port");
  }

  private static String device(Node node, String text, Path folder) {
    if (text.isEmpty()) {
      throw node.error("must not be empty");
    }
    try {
      return isWindowsName(text) ? text : folder.toAbsolutePath().resolve(text).toString();
    } catch (InvalidPathException e) {
      throw node.error("cannot name a device: " + e.getReason());
    }
  }

  static boolean isWindowsName(String port) {
    return port.toUpperCase(Locale.ROOT).matches("(\\\\\\\\\\.\\\\)?COM\\d+");
  }

  /** The device's full path, or the TCP address. */
  public String port() {
    return port;
  }

  /** The time of one character on the line, with its start, parity and stop bits. */
  public long characterNanos() {
    return (9 + (parity.equals("none") ? 0 : 1) + stopBits) * 1_000_000_000L / baud;
  }

  /** The failure's message names the cause for the user. */
  public Link open() throws IOException {
    return server != null
        ? TcpLink.open(server.getHost(), server.getPort())
        : SerialLink.open(port, baud, parity, stopBits);
  }
}
