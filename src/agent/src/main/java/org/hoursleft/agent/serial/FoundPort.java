package org.hoursleft.agent.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A serial port of this computer. */
public final class FoundPort {
  private final String path;
  private final String description;
  private final @Nullable String stablePath;

  private FoundPort(String path, String description, @Nullable String stablePath) {
    this.path = path;
    this.description = description;
    this.stablePath = stablePath;
  }

  public static List<FoundPort> all() throws IOException {
    NativeLibrary.load();
    List<FoundPort> ports = new ArrayList<>();
    for (SerialPort port : SerialPort.getCommPorts()) {
      String path = port.getSystemPortPath();
      ports.add(new FoundPort(path, port.getPortDescription(), linkTo(path)));
    }
    ports.sort(Comparator.comparing(FoundPort::path));
    return ports;
  }

  private static @Nullable String linkTo(String device) throws IOException {
    File[] links = new File("/dev/serial/by-id").listFiles();
    for (int i = 0; links != null && i < links.length; i++) {
      if (links[i].getCanonicalPath().equals(device)) {
        return links[i].getPath();
      }
    }
    return null;
  }

  public String path() {
    return path;
  }

  public String description() {
    return description;
  }

  /** A name that stays the same when the adapter is plugged in again, if the system has one. */
  public @Nullable String stablePath() {
    return stablePath;
  }
}
