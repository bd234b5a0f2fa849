package org.hoursleft.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MosquittoTest {
  @Test
  void aPersistentBrokerKeepsAProbesMessagesAcrossARestart(@TempDir Path folder) throws Exception {
    try (Mosquitto broker = Mosquitto.persistent(folder);
        MqttProbe listener = MqttProbe.on(broker.url())) {
      broker.restart();
      try (MqttProbe speaker = MqttProbe.on(broker.url())) {
        speaker.publish("hoursleft/v1/m1/log", "{\"seq\":7}");
      }
      listener.reconnect();
      assertEquals(7, listener.await("hoursleft/v1/+/log", 1).get(0).get("seq").asInt());
    }
  }
}
