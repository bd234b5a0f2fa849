package org.hoursleft.agent.init.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import org.hoursleft.formats.input.Node;

/** A shipped profile. The build copies it from device-config, so it has no second source. */
final class Profile {
  static final String FOR_BUS = "tractor";
  static final String FOR_LOGGER = "old-tractor";
  static final String USUAL_SPEED = "engine_speed";

  private final String folder;
  private final Map<String, Block> sections = new LinkedHashMap<>();

  /** The speed's name replaces {@code engine_speed}, since many loggers say {@code rpm}. */
  Profile(String folder, String speed) {
    this.folder = folder;
    for (Block section : Block.split(file("agent.yaml").replace(USUAL_SPEED, speed))) {
      sections.put(section.name(), section);
    }
  }

  String name() {
    return folder;
  }

  Map<String, Block> sections() {
    return sections;
  }

  /** Empty if the profile has no such section. */
  List<Block> entries(String section) {
    Block block = sections.get(section);
    return block == null ? Collections.emptyList() : block.children();
  }

  /** Empty if the key is absent or holds no map. */
  static Map<String, Node> map(Node parent, String key) {
    Node node = parent.find(key);
    return node == null || !node.isMap() ? Collections.emptyMap() : node.entries();
  }

  /** One side of a range, 0 or 1; infinite if it is open. */
  static double bound(Node range, int side) {
    Node bound = range.items().get(side);
    double open = side == 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    return bound.isNull() ? open : bound.number();
  }

  String file(String name) {
    try (InputStream in = Profile.class.getResourceAsStream(folder + "/" + name)) {
      if (in == null) {
        throw new IOException("this build lacks the profile's file " + folder + "/" + name);
      }
      return new Scanner(in, "UTF-8").useDelimiter("\\A").next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
