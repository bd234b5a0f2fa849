package org.hoursleft.agent.machine;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hoursleft.formats.output.ForecastJson;
import org.hoursleft.prognosis.Forecast.Basis;
import org.hoursleft.prognosis.PartState;
import org.hoursleft.prognosis.Remaining;

/** The machine's life: that of the first part to go, with the parts taken as independent. */
final class Life {
  private static final int BISECTIONS = 50;

  private Life() {}

  /** Writes the field {@code life}. Parts without a forecast are left out, and named. */
  static void write(JsonGenerator json, List<Part> parts) throws IOException {
    List<Part> known = new ArrayList<>();
    List<Remaining> lives = new ArrayList<>();
    PartState state = PartState.NO_DATA;
    json.writeObjectFieldStart("life");
    json.writeArrayFieldStart("unknown");
    for (Part part : parts) {
      state = part.state().compareTo(state) > 0 ? part.state() : state;
      if (part.forecast.basis() == Basis.ESTIMATED || part.forecast.basis() == Basis.WORN) {
        known.add(part);
        lives.add(part.forecast.remaining());
      } else {
        json.writeString(part.config.name());
      }
    }
    json.writeEndArray();
    // NaN, a life beyond the horizon, sorts last.
    known.sort(Comparator.comparingDouble(part -> part.forecast.remaining().p10()));
    json.writeStringField("part", known.isEmpty() ? null : known.get(0).config.name());
    json.writeStringField("state", state.label());
    ForecastJson.writeRemaining(json, firstOf(lives));
    json.writeEndObject();
  }

  /** Solves 1 - Π(1 - Fᵢ(h)) = p for each knot. No part's own quantile can be below the root. */
  static Remaining firstOf(List<Remaining> lives) {
    Remaining first = new Remaining();
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double low = 0;
      double high = Double.POSITIVE_INFINITY;
      for (Remaining life : lives) {
        high = life.at(knot) < high ? life.at(knot) : high;
      }
      for (int i = 0; i < BISECTIONS && lives.size() > 1 && Double.isFinite(high); i++) {
        double middle = (low + high) / 2;
        if (chanceOfAnyWithin(lives, middle) < Remaining.probabilityAt(knot)) {
          low = middle;
        } else {
          high = middle;
        }
      }
      first.set(knot, high);
    }
    return first;
  }

  private static double chanceOfAnyWithin(List<Remaining> lives, double hours) {
    double none = 1;
    for (Remaining life : lives) {
      none *= 1 - life.chanceWithin(hours);
    }
    return 1 - none;
  }
}
