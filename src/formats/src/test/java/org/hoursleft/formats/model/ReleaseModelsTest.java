package org.hoursleft.formats.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Forecaster;
import org.hoursleft.prognosis.Model;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands of release 21c60a8 wrote these files from examples/. They must never be edited. */
class ReleaseModelsTest {
  private static final Path FILES = Path.of("src/test/resources/release-21c60a8");
  private static final double HOURS_BETWEEN_READINGS = 500;

  /** Forecasters improve, so this only has to catch a model that was misread. */
  private static final double TOLERANCE = 0.25;

  /**
   * The ids are the release's, and agents and monitors have stored them. The medians are the
   * release's too, except the last: 0.002·y^1.5 with y = 0.00013·t^1.5 reaches 0.5 at 4,535 h.
   */
  @ParameterizedTest
  @CsvSource({
    "wear-falling, e417a133, 2253, value, 0.896 0.830 0.806 0.783 0.762 0.739 0.708",
    "wear-power-link, 6329152c, 1527, blowby, 21.2 33.6 37.8 41.5 45.4 51.0",
    "wear-known-link, e74473a1, 1137, blowby, 21.2 33.6 37.8 41.5 45.4 51.0",
    "acceptance, 8ff63b53, 3650, value, 0.0 0.115 0.135 0.16 0.18",
    "life, 18ba96a0, 1545, , ",
    "joint-fit, 59a948fc, 4818, , ",
    "wear-dynamics, f704ebf5, 2603, , ",
    "combined-test, 255bde85, 31416, , ",
    "standard, d5606fee, 2035, blowby, 0 1.5 4.1 7.6 11.6 16.2"
  })
  void opensWholeKeepsItsIdAndForecasts(
      String name, String id, double median, String column, String readings) throws IOException {
    Path path = FILES.resolve(name + ".json");
    ModelFile file = ModelFile.read(path);
    assertEquals(Files.readString(path).replaceAll("\\s", ""), file.toJson().replaceAll("\\s", ""));
    assertEquals(id, file.id());
    String[] values = readings == null ? new String[0] : readings.split(" ");
    assertEquals(median, medianAfter(file.model(), column, values), TOLERANCE * median);
  }

  private static double medianAfter(Model model, String column, String[] values) {
    Forecaster forecaster = model.newForecaster();
    double age = 0;
    for (int i = 0; i < values.length; i++) {
      double value = Double.parseDouble(values[i]);
      age = i * HOURS_BETWEEN_READINGS;
      forecaster.update(
          age,
          model.columns().stream()
              .mapToDouble(each -> each.name().equals(column) ? value : Double.NaN)
              .toArray());
    }
    Forecast forecast = new Forecast();
    forecaster.forecastAt(age, forecast);
    return forecast.remaining().p50();
  }
}
