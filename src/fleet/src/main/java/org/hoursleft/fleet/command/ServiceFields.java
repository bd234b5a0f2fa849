package org.hoursleft.fleet.command;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.fleet.message.Topics;
import org.hoursleft.formats.input.Node;

/** Checks a replacement or an inspection as the API takes it. */
public final class ServiceFields {
  private static final int MAX_NOTE_LENGTH = 200;

  private ServiceFields() {}

  public static ObjectNode of(Node request) {
    String action = request.get("action").oneOf("replace", "measure");
    ObjectNode fields = Json.object().put("action", action);
    if (action.equals("replace")) {
      request.allowKeys("action", "failed", "hours", "note");
      fields.put("failed", request.flag("failed", false));
    } else {
      request.allowKeys("action", "column", "value", "hours", "note");
      String column = request.text("column", "");
      if (!column.isEmpty() && !Topics.isLabel(column)) {
        throw request.error("column must have 1 to 64 characters");
      }
      fields.put("value", request.get("value").number());
      if (!column.isEmpty()) {
        fields.put("column", column);
      }
    }
    Node hours = request.find("hours");
    if (hours != null) {
      fields.put("hours", hours.notNegative());
    }
    String note = request.text("note", "").strip();
    if (note.length() > MAX_NOTE_LENGTH) {
      throw request.error("the note is longer than " + MAX_NOTE_LENGTH + " characters");
    }
    return note.isEmpty() ? fields : fields.put("note", note);
  }
}
