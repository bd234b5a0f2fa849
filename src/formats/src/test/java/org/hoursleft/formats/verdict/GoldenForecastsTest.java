package org.hoursleft.formats.verdict;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Horizons;
import org.junit.jupiter.api.Test;

/**
 * Pins the forecasts of every kind of model on made-up wear. It shows that a number has moved, not
 * that it is right. After a change that is meant, run it with -Dgolden=write and read the diff.
 */
class GoldenForecastsTest {
  private static final Path FILE = Path.of("src/test/resources/golden/forecasts.txt");
  private static final double LIFE_HOURS = 4000;
  private static final double STEP_HOURS = 40;
  private static final List<Integer> CUTS = List.of(5, 30, 52, 70, 90, 103);

  /** The share of the way to the limit, at each share of life. */
  private static final Map<String, DoubleUnaryOperator> PATHS =
      new TreeMap<>(
          Map.of(
              "steady", u -> u,
              "bathtub", u -> 0.15 * Math.sqrt(u) + 0.55 * u + 0.3 * Math.pow(u, 6),
              "onset", u -> 0.5 * u + 2 * Math.max(0, u - 0.75),
              "step", u -> 0.7 * u + (u > 0.495 ? 0.3 : 0),
              "spike", u -> u + (Math.abs(u - 0.3) < 0.001 ? 2 : 0),
              "flat", u -> 0));

  @Test
  void forecastsAreThoseOnFile() throws IOException {
    List<String> lines = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      PATHS.forEach(
          (name, path) -> {
            if (kind.hasSensor() || name.equals("steady")) {
              play(kind, name, path, lines);
            }
          });
    }
    if ("write".equals(System.getProperty("golden"))) {
      Files.write(FILE, lines);
    }
    List<String> pinned = Files.readAllLines(FILE);
    assertEquals(pinned.size(), lines.size());
    for (int i = 0; i < lines.size(); i++) {
      assertEquals(pinned.get(i), lines.get(i));
    }
  }

  private static void play(Kind kind, String name, DoubleUnaryOperator path, List<String> lines) {
    Random random = new Random(7);
    Forecaster forecaster = kind.model().newForecaster();
    Forecast forecast = new Forecast();
    for (int i = 0; i <= CUTS.get(CUTS.size() - 1); i++) {
      double age = i * STEP_HOURS;
      double wear = path.applyAsDouble(age / LIFE_HOURS) + 0.01 * random.nextGaussian();
      forecaster.update(age, kind.reading(age, wear));
      if (CUTS.contains(i)) {
        forecaster.forecast(forecast);
        lines.add(
            String.format(
                Locale.ROOT,
                "%s %s at %.0f: %s, level %.4g, left %.4g %.4g %.4g, onset %.4g",
                kind,
                name,
                age,
                forecast.state(Horizons.DEFAULT).label(),
                forecast.level(),
                forecast.remaining().p10(),
                forecast.remaining().p50(),
                forecast.remaining().p90(),
                forecast.onsetAge()));
      }
    }
  }
}
