package org.hoursleft.formats.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.hoursleft.formats.input.BadInput;
import org.hoursleft.formats.input.JsonInput;
import org.hoursleft.prognosis.Forecast;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageCodecsTest {
  /** Expected: the median of each file's distribution, by hand; 4000·(ln 2)^(1/2) is 3330.2. */
  @ParameterizedTest
  @CsvSource({"weibull, 3330.2", "lognormal, 4000", "table, 4000"})
  void opensAgeFilesOfVersion1(String name, double median) throws IOException {
    Forecast forecast = new Forecast();
    open("age-" + name).model().newForecaster().forecastAt(0, forecast);
    assertEquals(median, forecast.remaining().p50(), 0.1);
  }

  /** Expected: 750/8000 + 250/2000. */
  @Test
  void opensRegimesFilesOfVersion1() throws IOException {
    Forecast forecast = new Forecast();
    open("regimes").model().newForecaster().forecastAt(1000, forecast);
    assertEquals(0.21875, forecast.level(), 1e-12);
  }

  @Test
  void sharesAreGivenForAllRegimesOrNone() {
    String text =
        """
        {"regimes": [{"name": "a", "life_hours": 1, "share": 0.2},
                     {"name": "b", "life_hours": 2}]}""";
    BadInput refusal =
        assertThrows(
            BadInput.class, () -> ModelFile.readBody("regimes", JsonInput.parse(text, "m.json")));
    assertTrue(refusal.getMessage().matches("m.json, line 2: .*'share' is missing.*"));
  }

  /** Returns the file as written again, so that writing is checked too. */
  private static ModelFile open(String name) throws IOException {
    try (InputStream in = UsageCodecsTest.class.getResourceAsStream("/usage/" + name + "-1.json")) {
      ModelFile file = ModelFile.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), name);
      return ModelFile.parse(file.toJson(), name);
    }
  }
}
