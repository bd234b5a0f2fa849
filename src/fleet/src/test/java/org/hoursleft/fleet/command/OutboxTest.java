package org.hoursleft.fleet.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hoursleft.fleet.Wire.forecast;
import static org.hoursleft.fleet.Wire.json;
import static org.hoursleft.fleet.Wire.record;
import static org.hoursleft.fleet.Wire.status;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.hoursleft.agent.remote.Signer;
import org.hoursleft.fleet.Office;
import org.hoursleft.fleet.message.Json;
import org.hoursleft.fleet.view.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxTest {
  private static ObjectNode body(ObjectNode signed) {
    return Json.parse(new String(Base64.getDecoder().decode(signed.get("body").asText()), UTF_8));
  }

  @Test
  void waitsForTheMachineRepeatsWithOneCounterAndKeepsTheOrder(@TempDir Path folder)
      throws Exception {
    try (Office office = new Office(folder.resolve("fleet.db"))) {
      Signer signer = new Signer("office", Signer.newKeyPair().getPrivate());
      Outbox outbox = new Outbox(office.database, signer, office, office.counters, office);
      Commands commands = new Commands(office.database, true, office);
      office.hear(
          forecast("m1", "a", 1, "ok", 900), status("m1", "a", 1, 1).put("state", "offline"));
      String first =
          commands.service("m1", "rings", json("{'action':'replace'}")).get("id").asText();
      commands.service("m1", "rings", json("{'action':'replace'}"));
      commands.service("m1", "rings", json("{'action':'measure','value':0.1}"));
      assertEquals(0, outbox.step(), "offline");

      office.hear(status("m1", "a", 1, 1));
      assertEquals(1, outbox.step());
      assertEquals(0, outbox.step());
      office.pass(5);
      assertEquals(1, outbox.step());
      assertEquals(body(office.sent.get(0)), body(office.sent.get(1)));

      // The first reply was lost, so the agent refuses the repeat; its record tells the truth.
      ObjectNode refusal = json("{'v':1,'type':'reply','machine':'m1','ok':false,'error':'no'}");
      office.hear(refusal.put("id", first));
      office.hear(record("m1", "a", 2, "{'type':'service','part':'rings'}").put("id", first));
      office.pass(-3600);
      assertEquals(1, outbox.step());
      ObjectNode second = body(office.sent.get(2));
      assertEquals(0.1, second.get("value").asDouble());
      assertTrue(second.get("counter").asLong() > body(office.sent.get(0)).get("counter").asLong());
      office.hear(refusal.put("id", second.get("id").asText()));
      List<ObjectNode> all = office.database.read(sql -> Commands.of(sql, "m1"));
      assertEquals(
          List.of("refused", "applied"), Json.array().addAll(all).findValuesAsText("state"));

      office.hear(status("m1", "a", 1, 2).put("remote", false));
      assertThrows(Refusal.class, () -> commands.service("m1", "rings", json("{}")));
    }
  }
}
