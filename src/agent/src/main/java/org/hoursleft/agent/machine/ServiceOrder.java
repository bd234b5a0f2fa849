package org.hoursleft.agent.machine;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.Node;
import org.hoursleft.formats.output.JsonOutput;

/** A replacement or a measurement that someone asks the agent to record. Immutable. */
public final class ServiceOrder {
  private static final int MAX_NOTE_LENGTH = 1000;

  final String id;
  final String part;
  final boolean replaces;

  /** Empty: the one parameter that has a limit. */
  final String column;

  final double value;
  final boolean failed;
  final String note;

  /** NaN: now. */
  final double hours;

  /**
   * Reads the fields of a remote command: {@code action}, and as needed {@code column}, {@code
   * value}, {@code failed}, {@code note} and {@code hours}. Throws {@link BadInput}.
   */
  public ServiceOrder(String id, String part, Node body) {
    this(
        id,
        part,
        body.get("action").oneOf("replace", "measure").equals("replace"),
        body.text("column", ""),
        body.number("value", Double.NaN),
        body.flag("failed", false),
        body.text("note", ""),
        body.number("hours", Double.NaN));
  }

  private ServiceOrder(
      String id,
      String part,
      boolean replaces,
      String column,
      double value,
      boolean failed,
      String note,
      double hours) {
    if (note.length() > MAX_NOTE_LENGTH) {
      throw new BadInput("a note has at most " + MAX_NOTE_LENGTH + " characters");
    }
    if (hours < 0) {
      throw new BadInput("the hours must not be negative");
    }
    if (!replaces && !(Math.abs(value) <= 1e30)) {
      throw new BadInput("a measurement needs a value");
    }
    this.id = id;
    this.part = part;
    this.replaces = replaces;
    this.column = column;
    this.value = value;
    this.failed = failed;
    this.note = note;
    this.hours = hours;
  }

  /** The part has just been replaced; failed, if that was because it broke. */
  public static ServiceOrder replace(String part, boolean failed) {
    return new ServiceOrder("", part, true, "", Double.NaN, failed, "", Double.NaN);
  }

  /** The column may be empty if the model has only one parameter with a limit. */
  public static ServiceOrder measure(String part, String column, double value) {
    return new ServiceOrder("", part, false, column, value, false, "", Double.NaN);
  }

  /** The same order with an id and a note, at these working hours or, for NaN, now. */
  public ServiceOrder with(String id, String note, double hours) {
    return new ServiceOrder(id, part, replaces, column, value, failed, note, hours);
  }

  /** The body that the constructor reads, with {@code id} and {@code part}. */
  public void writeFields(JsonGenerator json) throws IOException {
    json.writeStringField("part", part);
    JsonOutput.number(json, "hours", hours);
    writeAction(json, column);
  }

  void writeAction(JsonGenerator json, String measuredColumn) throws IOException {
    json.writeStringField("action", replaces ? "replace" : "measure");
    if (replaces) {
      json.writeBooleanField("failed", failed);
    } else {
      json.writeStringField("column", measuredColumn);
      JsonOutput.number(json, "value", value);
    }
    json.writeStringField("note", note);
    json.writeStringField("id", id);
  }
}
