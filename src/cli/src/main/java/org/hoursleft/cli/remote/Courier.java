package org.hoursleft.cli.remote;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.hoursleft.agent.remote.CommandJson;
import org.hoursleft.agent.uplink.BrokerAccess;
import org.hoursleft.formats.input.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that name a broker, and the sending of one command through it. */
final class Courier {
  private static final long BROKER_MILLIS = 20_000;

  @Option(
      names = "--broker",
      paramLabel = "URL",
      description = "Send it there and wait for the answer. Without this it is printed.")
  private @Nullable String url;

  @Option(names = "--username", paramLabel = "NAME", description = "For the broker.")
  private @Nullable String username;

  @Option(names = "--password-file", paramLabel = "FILE", description = "Its first line is used.")
  private @Nullable Path passwordFile;

  @Option(names = "--password-env", paramLabel = "NAME", description = "A variable that holds it.")
  private @Nullable String passwordVariable;

  @Option(
      names = "--ca-file",
      paramLabel = "PEM",
      description = "Who signed the broker's certificate.")
  private @Nullable Path caFile;

  @Option(names = "--cert-file", paramLabel = "PEM", description = "A client certificate.")
  private @Nullable Path certFile;

  @Option(names = "--cert-key-file", paramLabel = "PEM", description = "That certificate's key.")
  private @Nullable Path certKeyFile;

  @Option(names = "--wait", paramLabel = "SECONDS", description = "For the answer (default: 30).")
  private int waitSeconds = 30;

  boolean isWanted() {
    return url != null;
  }

  /** Returns the machine's reply to the command of this id. */
  String deliver(String machine, String id, String message, PrintWriter err)
      throws IOException, InterruptedException {
    BrokerAccess broker =
        new BrokerAccess(String.valueOf(url))
            .login(username, passwordFile, passwordVariable)
            .certificates(caFile, certFile, certKeyFile);
    broker.warnings().forEach(err::println);
    BlockingQueue<String> replies = new ArrayBlockingQueue<>(1);
    String topics = "hoursleft/v1/" + machine + "/";
    MqttConnectOptions options = broker.options();
    String reply;
    try {
      MqttClient client = new MqttClient(broker.url(), "sign-" + id, new MemoryPersistence());
      client.setTimeToWait(BROKER_MILLIS);
      client.connect(options);
      try {
        client.subscribe(topics + "reply", 1, (topic, m) -> keep(m.getPayload(), id, replies));
        client.publish(topics + "cmd", message.getBytes(StandardCharsets.UTF_8), 1, false);
        reply = replies.poll(waitSeconds, TimeUnit.SECONDS);
      } finally {
        if (client.isConnected()) {
          client.disconnect(0);
        }
      }
    } catch (MqttException e) {
      throw new IOException(broker.url() + ": " + broker.explain(e), e);
    }
    if (reply == null) {
      throw new IOException(
          "the broker has the command, but "
              + machine
              + " has not answered. If it is offline, it gets the command when it connects;"
              + " do not send it a second time.");
    }
    return reply;
  }

  private static void keep(byte[] payload, String id, BlockingQueue<String> replies) {
    try {
      if (CommandJson.id(CommandJson.parse(payload)).equals(id)) {
        replies.offer(new String(payload, StandardCharsets.UTF_8));
      }
    } catch (BadInput e) {
      // Not a reply, so not ours.
    }
  }
}
