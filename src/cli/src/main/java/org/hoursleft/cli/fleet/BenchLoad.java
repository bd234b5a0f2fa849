package org.hoursleft.cli.fleet;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Semaphore;
import org.eclipse.paho.client.mqttv3.IMqttActionListener;
import org.eclipse.paho.client.mqttv3.IMqttToken;
import org.eclipse.paho.client.mqttv3.MqttAsyncClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.hoursleft.fleet.message.Topics;
import org.hoursleft.formats.output.ForecastJson;
import org.hoursleft.formats.output.JsonOutput;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Horizons;
import org.hoursleft.prognosis.Remaining;

/**
 * Simulated forecast records of full size, with QoS 1. Each comes from another machine than the one
 * before, which is the worst order for the database.
 */
record BenchLoad(int machines, int partsEach) {
  private static final int IN_FLIGHT = 500;

  /** How far the sender may run ahead of the database; the broker holds that much in memory. */
  private static final long LEAD = 40_000;

  static String name(int machine) {
    return "tractor-" + machine;
  }

  Sending send(String brokerUrl, long records) throws IOException {
    try {
      return new Sending(this, brokerUrl, records);
    } catch (MqttException e) {
      throw new IOException(e);
    }
  }

  private byte[] record(Forecast forecast, int machine, long seq) {
    int part = (int) ((seq - 1) % partsEach);
    double age = 1000 + Math.floorDiv(seq, partsEach);
    double median = 40 + (machine * 7919L + part * 104_729L) % 6000 - seq * 0.1;
    forecast.begin(Forecast.Basis.ESTIMATED, age, 0.5 * age / (age + median), 0.5);
    forecast.setVariances(median, age, 0);
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      forecast.remaining().set(knot, median * (0.6 + 0.8 * Remaining.probabilityAt(knot)));
    }
    return JsonOutput.line(
            json -> {
              json.writeNumberField("v", 1);
              json.writeStringField("type", "forecast");
              json.writeStringField("machine", name(machine));
              json.writeStringField("epoch", "9f3c0a7e51b2d846");
              json.writeNumberField("seq", seq);
              json.writeStringField("time", "2026-05-01T10:00:00Z");
              json.writeNumberField("hours", age);
              json.writeStringField("part", "bearing-" + part);
              json.writeStringField("part_type", "bearing-type-" + part);
              json.writeNumberField("installed_at", 0.0);
              json.writeStringField("model", "5be0c1d2");
              json.writeObjectFieldStart("observation");
              json.writeNumberField("value", forecast.level());
              json.writeEndObject();
              ForecastJson.writeFields(json, forecast, Horizons.DEFAULT);
            })
        .getBytes(StandardCharsets.UTF_8);
  }

  /** One connection, and the thread that publishes on it. */
  static final class Sending implements AutoCloseable, IMqttActionListener {
    private final Semaphore window = new Semaphore(IN_FLIGHT);
    private final MqttAsyncClient client;
    private final Thread thread;
    private volatile long allowed = LEAD;

    private Sending(BenchLoad load, String url, long records) throws MqttException {
      client = new MqttAsyncClient(url, "bench", new MemoryPersistence());
      MqttConnectOptions options = new MqttConnectOptions();
      options.setMaxInflight(2 * IN_FLIGHT);
      client.connect(options).waitForCompletion();
      thread = new Thread(() -> publish(load, records), "bench-load");
      thread.start();
    }

    void allowAheadOf(long stored) {
      allowed = stored + LEAD;
    }

    private void publish(BenchLoad load, long records) {
      Forecast scratch = new Forecast();
      try {
        for (long sent = 0; sent < records; sent++) {
          while (sent >= allowed) {
            Thread.sleep(10);
          }
          window.acquire();
          int machine = (int) (sent % load.machines());
          byte[] record = load.record(scratch, machine, sent / load.machines() + 1);
          client.publish(Topics.of(name(machine), "log"), record, 1, false, null, this);
        }
      } catch (InterruptedException | MqttException e) {
        // The benchmark sees the count stall, and says so.
      }
    }

    @Override
    public void onSuccess(IMqttToken token) {
      window.release();
    }

    @Override
    public void onFailure(IMqttToken token, Throwable cause) {
      window.release();
    }

    @Override
    public void close() throws IOException {
      thread.interrupt();
      try {
        client.disconnectForcibly(0, 500);
        client.close();
      } catch (MqttException e) {
        throw new IOException(e);
      }
    }
  }
}
