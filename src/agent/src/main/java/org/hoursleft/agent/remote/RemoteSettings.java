package org.hoursleft.agent.remote;

import java.nio.file.Path;
import java.security.PublicKey;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.hoursleft.agent.keys.Pem;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Node;
import org.jspecify.annotations.Nullable;

/** The config's {@code remote:} keys. */
public final class RemoteSettings {
  /** Signed commands are refused. */
  public static final RemoteSettings OFF = new RemoteSettings(Collections.emptyMap(), 1);

  private final Map<String, Path> keyFiles;
  final long minCounter;

  private RemoteSettings(Map<String, Path> keyFiles, long minCounter) {
    this.keyFiles = keyFiles;
    this.minCounter = minCounter;
  }

  /** Reads no key file. Relative paths count from the folder. */
  public static RemoteSettings parse(@Nullable Node remote, Path configFolder) {
    if (remote == null) {
      return OFF;
    }
    remote.allowKeys("keys", "min_counter");
    Map<String, Path> keyFiles = new LinkedHashMap<>();
    for (Map.Entry<String, Node> key : remote.get("keys").entries().entrySet()) {
      keyFiles.put(key.getKey(), Pem.path(key.getValue(), configFolder));
    }
    Node min = remote.find("min_counter");
    return new RemoteSettings(keyFiles, min == null ? 1 : min.whole(1, Signer.MAX_COUNTER));
  }

  /** Reads each key, and throws {@link BadInput} for one that cannot be used. */
  public void verify() {
    for (String name : keyFiles.keySet()) {
      key(name);
    }
  }

  public boolean isEnabled() {
    return !keyFiles.isEmpty();
  }

  /** Read anew each time, so that deleting the file revokes the key at once. */
  PublicKey key(String name) {
    Path file = keyFiles.get(name);
    if (file == null) {
      throw new BadInput("the key '" + name + "' is not named in this machine's config");
    }
    return Signer.onP256(Pem.publicKey(file), file);
  }
}
