package org.hoursleft.simulator.scenario;

import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The scenarios inside the jar. The build copies simulator/scenarios and device-config there side
 * by side, so that a scenario finds its profile by the same relative path as in a checkout.
 */
public final class BuiltIn {
  /** Their names, which are those of their files. */
  public static final List<String> NAMES = List.of("tractor", "old-tractor", "combine");

  private BuiltIn() {}

  static synchronized Path scenario(String name) {
    String resource = "/org/hoursleft/simulator/built-in/simulator/scenarios/" + name + ".yaml";
    URL found = Objects.requireNonNull(BuiltIn.class.getResource(resource), resource);
    try {
      URI uri = found.toURI();
      try {
        return Path.of(uri);
      } catch (FileSystemNotFoundException firstUse) {
        return FileSystems.newFileSystem(uri, Map.of()).getPath(resource);
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot open " + found + ": " + e.getMessage(), e);
    }
  }
}
