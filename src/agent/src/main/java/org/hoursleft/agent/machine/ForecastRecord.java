package org.hoursleft.agent.machine;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Map;
import org.hoursleft.agent.config.PartConfig;
import org.hoursleft.agent.sensor.Health;
import org.hoursleft.formats.output.Digits;
import org.hoursleft.formats.output.ForecastJson;
import org.hoursleft.formats.output.JsonOutput;

/** The fields of a part's forecast record. One instance serves for all its forecasts. */
final class ForecastRecord implements JsonOutput.Fields {
  private final Part part;

  /** Whether the forecast rests on a new observation. */
  boolean observed;

  ForecastRecord(Part part) {
    this.part = part;
  }

  @Override
  public void writeTo(JsonGenerator json) throws IOException {
    PartConfig config = part.config;
    json.writeStringField("part", config.name());
    json.writeStringField("part_type", config.type());
    JsonOutput.number(json, "installed_at", part.knownInstalledAtHours());
    json.writeStringField("model", config.modelId());
    if (config.model().simulated()) {
      json.writeBooleanField("simulated", true);
    }
    if (!Double.isNaN(part.provisionalFrom)) {
      JsonOutput.number(json, "provisional_from", part.provisionalFrom);
    }
    if (observed) {
      writeObservation(json, config);
    } else if (part.forecastHours > part.observedHours) {
      double hours = Digits.round(part.forecastHours - part.observedHours, 6);
      JsonOutput.number(json, "unobserved_hours", hours);
    }
    writeSensors(json, part);
    ForecastJson.writeFields(json, part.forecast, config.horizons());
  }

  /** Writes nothing while every sensor is well. */
  static void writeSensors(JsonGenerator json, Part part) throws IOException {
    if (!part.sensors.isEmpty()) {
      json.writeObjectFieldStart("sensors");
      for (Map.Entry<String, Health> sensor : part.sensors.entrySet()) {
        json.writeStringField(sensor.getKey(), sensor.getValue().label());
      }
      json.writeEndObject();
    }
  }

  /** The numbers are not rounded: a rebuild reads them back. */
  private void writeObservation(JsonGenerator json, PartConfig config) throws IOException {
    json.writeObjectFieldStart("observation");
    for (int i = 0; i < part.reading.length; i++) {
      if (Double.isFinite(part.reading[i])) {
        JsonOutput.number(json, config.columns().get(i).name(), part.reading[i]);
      }
    }
    json.writeEndObject();
    boolean started = false;
    for (Map.Entry<String, String> mapping : config.signals().entrySet()) {
      if (!mapping.getKey().equals(mapping.getValue())) {
        if (!started) {
          json.writeObjectFieldStart("signals");
          started = true;
        }
        json.writeStringField(mapping.getKey(), mapping.getValue());
      }
    }
    if (started) {
      json.writeEndObject();
    }
  }
}
