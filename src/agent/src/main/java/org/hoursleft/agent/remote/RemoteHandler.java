package org.hoursleft.agent.remote;

import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.model.ModelFile;

/**
 * Applies commands whose signature, machine and counter are good. Called on the uplink's thread. A
 * method returns once the change is made, or throws BadInput and changes nothing.
 */
public interface RemoteHandler {
  /** The body has {@code action}, and may have {@code column}, {@code value}, and so on. */
  void service(String id, String part, Node body);

  /** The model has been read from the text, but may not fit the part. */
  void model(String id, String part, ModelFile model, String text);
}
