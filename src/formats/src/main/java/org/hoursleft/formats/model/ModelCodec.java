package org.hoursleft.formats.model;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.hoursleft.formats.input.Node;
import org.hoursleft.prognosis.Model;

/** Reads and writes the object {@code model} of one kind of model file. */
interface ModelCodec {
  String kind();

  boolean handles(Model model);

  /**
   * The lowest version of the file that can hold the model, so that old agents read what they can.
   */
  default int versionFor(Model model) {
    return 1;
  }

  /** May leave it to a constructor to refuse a value with an IllegalArgumentException. */
  Model read(Node body);

  /** Writes the fields of an open object. */
  void write(Model model, JsonGenerator json) throws IOException;
}
