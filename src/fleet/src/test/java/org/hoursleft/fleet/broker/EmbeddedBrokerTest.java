package org.hoursleft.fleet.broker;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.hoursleft.testkit.Await;
import org.junit.jupiter.api.Test;

class EmbeddedBrokerTest {
  @Test
  void keepsLargeRetainedMessagesAndNamesATakenPort() throws Exception {
    try (EmbeddedBroker broker = EmbeddedBroker.start(0);
        MqttClient client = new MqttClient(broker.url(), "test", new MemoryPersistence())) {
      String large = "x".repeat(600_000);
      List<String> heard = new CopyOnWriteArrayList<>();
      client.connect();
      client.publish("a/b", large.getBytes(UTF_8), 1, true);
      client.subscribe("a/+", 1, (topic, got) -> heard.add(new String(got.getPayload(), UTF_8)));
      Await.until("the retained message", () -> !heard.isEmpty());
      client.disconnect();
      assertEquals(large, heard.get(0));
      IOException taken =
          assertThrows(IOException.class, () -> EmbeddedBroker.start(broker.port()));
      assertTrue(taken.getMessage().contains("port " + broker.port()));
    }
  }
}
