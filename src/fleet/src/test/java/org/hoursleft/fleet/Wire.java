package org.hoursleft.fleet;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Collection;
import org.hoursleft.fleet.message.Json;

/** Messages as docs/topics.md describes them, with only the fields that they must have. */
public final class Wire {
  private Wire() {}

  /** JSON with apostrophes for quotes. */
  public static ObjectNode json(String text) {
    return Json.parse(text.replace('\'', '"'));
  }

  public static ObjectNode record(String machine, String epoch, long seq, String fields) {
    ObjectNode record = Json.object().put("v", 1).put("machine", machine).put("epoch", epoch);
    return record.put("seq", seq).put("time", "1970-01-01T00:00:00Z").setAll(json(fields));
  }

  /** The median is twice p10, and p90 four times. */
  public static ObjectNode forecast(
      String machine, String epoch, long seq, String state, double p10) {
    ObjectNode record =
        record(machine, epoch, seq, "{'type':'forecast','part':'rings','limit':0.5}");
    record.put("age", 100.0 * seq).put("state", state).put("level", 0.3);
    record.putObject("remaining").put("p10", p10).put("p50", 2 * p10).put("p90", 4 * p10);
    return record;
  }

  public static ObjectNode status(String machine, String epoch, long firstSeq, long lastSeq) {
    ObjectNode status = json("{'v':1,'type':'status','state':'online','remote':true}");
    status.put("machine", machine).put("epoch", epoch);
    return status.put("first_seq", firstSeq).put("last_seq", lastSeq);
  }

  /** Its text is its name with a full stop. */
  public static ObjectNode alarm(
      String machine, String epoch, long seq, String name, boolean active) {
    ObjectNode record = record(machine, epoch, seq, "{'type':'alarm','value':12,'threshold':80}");
    return record.put("name", name).put("active", active).put("text", name + ".");
  }

  public static ObjectNode statusWithAlarms(
      String machine, String epoch, long lastSeq, Collection<String> names) {
    ObjectNode status = status(machine, epoch, 1, lastSeq);
    ArrayNode alarms = status.putArray("alarms");
    names.forEach(name -> alarms.addObject().put("name", name).put("text", name + "."));
    return status;
  }

  public static String topic(ObjectNode message) {
    String type = message.path("type").asText();
    String leaf = type.equals("status") || type.equals("reply") ? type : "log";
    return "hoursleft/v1/" + message.path("machine").asText() + "/" + leaf;
  }
}
