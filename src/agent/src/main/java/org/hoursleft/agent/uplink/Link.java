package org.hoursleft.agent.uplink;

import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttDeliveryToken;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttCallback;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttMessage;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.hoursleft.formats.output.JsonOutput;
import org.jspecify.annotations.Nullable;

/**
 * One connection, with a Paho client of its own, so that nothing stale outlives it. No call waits
 * for the network. Owned by the uplink's thread; Paho's threads only set flags and ring the bell.
 */
final class Link implements AutoCloseable {
  private static final int WINDOW = 32;
  private static final int QOS = 1;
  private static final int SUBSCRIPTION_REFUSED = 0x80;
  private static final long HURRY_NANOS = TimeUnit.MILLISECONDS.toNanos(2);
  private static final long DISCONNECT_MILLIS = 200;

  /** Paho's own lines repeat ours, unbounded. The field keeps the setting from being collected. */
  private static final Logger PAHO_LOG = Logger.getLogger("org.eclipse.paho.client.mqttv3");

  static {
    PAHO_LOG.setLevel(Level.OFF);
  }

  private final ArrayDeque<Request> unanswered = new ArrayDeque<>();
  private final MqttConnectOptions options;
  private final MqttAsyncClient client;
  private final BrokerSocket socket;
  private final Pings pings;
  private final Bell bell;
  private final String prefix;
  private final long timeoutNanos;
  private volatile @Nullable Throwable failure;
  private volatile boolean commandsRefused;
  private long acknowledged;

  Link(UplinkSettings settings, String machine, Inbox inbox, Bell bell) throws MqttException {
    this.bell = bell;
    prefix = "hoursleft/v1/" + machine + "/";
    timeoutNanos = TimeUnit.SECONDS.toNanos(settings.timeoutSeconds);
    options = settings.broker.options();
    socket =
        new BrokerSocket(settings.broker.host, options.getSocketFactory(), inbox::admits, bell);
    options.setSocketFactory(socket.asFactory());
    options.setConnectionTimeout(settings.timeoutSeconds);
    options.setKeepAliveInterval(settings.keepAliveSeconds);
    options.setMaxInflight(4 * WINDOW);
    // The broker keeps the commands that come while the machine is away.
    options.setCleanSession(false);
    String will = JsonOutput.line(Status.heading(machine, "offline"));
    options.setWill(prefix + "status", will.getBytes(StandardCharsets.UTF_8), QOS, true);
    pings = new Pings(settings.keepAliveSeconds);
    String id = settings.clientId.isEmpty() ? "hoursleft-" + machine : settings.clientId;
    String url = "tcp://" + settings.broker.address();
    client = new MqttAsyncClient(url, id, new MemoryPersistence(), pings);
    client.setCallback(new Events(inbox));
  }

  /** The connection stands once {@link #isSettled}. */
  void connect() throws MqttException {
    client.connect(options, null, request(0));
  }

  void subscribeToCommands() throws MqttException {
    client.subscribe(prefix + "cmd", QOS, null, request(0));
  }

  /** A position above 0 becomes {@link #acknowledged} once the broker has this and all before. */
  void publish(String topic, String json, boolean retained, long position) throws MqttException {
    byte[] payload = json.getBytes(StandardCharsets.UTF_8);
    client.publish(prefix + topic, payload, QOS, retained, null, request(position));
  }

  private Request request(long position) {
    Request request = new Request(position);
    unanswered.add(request);
    return request;
  }

  /** Takes in the broker's answers. */
  void settle() {
    while (!unanswered.isEmpty() && unanswered.element().done) {
      acknowledged = Math.max(acknowledged, unanswered.remove().position);
    }
  }

  /** Throws if the connection has ended or fallen silent. Returns how soon to ask again. */
  long check() throws IOException {
    if (failure != null) {
      throw new IOException(failure);
    }
    long nanos = client.isConnected() ? pings.step() : timeoutNanos;
    if (!unanswered.isEmpty()) {
      long now = System.nanoTime();
      long silent = Math.min(now - unanswered.element().sentNanos, now - socket.heardNanos());
      if (silent >= timeoutNanos) {
        throw new SocketTimeoutException();
      }
      nanos = Math.min(nanos, timeoutNanos - silent);
    }
    return socket.hurryStart() ? HURRY_NANOS : nanos;
  }

  boolean isSettled() {
    return unanswered.isEmpty();
  }

  boolean hasRoom() {
    return unanswered.size() < WINDOW;
  }

  long acknowledged() {
    return acknowledged;
  }

  boolean commandsRefused() {
    return commandsRefused;
  }

  boolean wasAnswered() {
    return socket.wasAnswered();
  }

  /** Leaves in good order, so that the broker does not publish the will. */
  void disconnect() throws MqttException {
    client.disconnect(0).waitForCompletion(DISCONNECT_MILLIS);
  }

  /** Paho's threads end when they find the socket closed, and its client holds nothing else. */
  @Override
  public void close() throws IOException {
    socket.close();
  }

  private void failed(Throwable cause) {
    if (failure == null) {
      failure = cause;
    }
    bell.ring();
  }

  private final class Request implements IMqttActionListener {
    final long sentNanos = System.nanoTime();
    final long position;
    volatile boolean done;

    Request(long position) {
      this.position = position;
    }

    @Override
    public void onSuccess(IMqttToken token) {
      int[] granted = token.getGrantedQos();
      if (granted.length > 0 && granted[0] == SUBSCRIPTION_REFUSED) {
        commandsRefused = true;
      }
      done = true;
      bell.ring();
    }

    @Override
    public void onFailure(IMqttToken token, Throwable cause) {
      failed(cause);
    }
  }

  private final class Events implements MqttCallback {
    private final Inbox inbox;

    Events(Inbox inbox) {
      this.inbox = inbox;
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
      // A retained command would come again at every connection.
      if (!message.isRetained() && topic.equals(prefix + "cmd")) {
        inbox.offer(message.getPayload());
      }
      bell.ring();
    }

    @Override
    public void connectionLost(Throwable cause) {
      failed(cause);
    }

    @Override
    public void deliveryComplete(IMqttDeliveryToken token) {}
  }
}
