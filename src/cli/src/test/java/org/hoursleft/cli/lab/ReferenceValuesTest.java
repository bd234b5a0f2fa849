package org.hoursleft.cli.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.hoursleft.testkit.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The commands against R, and against the worked examples of the papers that docs/lab.md credits.
 */
class ReferenceValuesTest {
  private static void assertAt(double expected, JsonNode json, String pointer, double error) {
    assertTrue(json.at(pointer).isNumber(), pointer);
    assertEquals(expected, json.at(pointer).asDouble(), error, pointer);
  }

  /** Expected: R 4.2, survival::survreg, on data sets of Meeker and Escobar (1998). */
  @ParameterizedTest
  @CsvSource({
    "turbine_wheel, 2.1757799, 46.77723, -189.287193",
    "bearing_cage, 2.0353186, 11792.178, -76.436896",
    "fan, 1.0584458, 26296.845, -135.152720",
    "heat_exchanger, 1.3455150, 23.619924, -54.414705",
    "tractor_brakes, 1.4855828, 2238.5989, -910.006025"
  })
  void weibullFits(String name, double shape, double scale, double logLikelihood)
      throws IOException {
    JsonNode fit = Lab.json("life", Needs.sharedData("life/" + name + ".csv"), "");
    assertAt(shape, fit, "/shape", 1e-6 * shape);
    assertAt(scale, fit, "/scale", 1e-6 * scale);
    assertAt(logLikelihood, fit, "/log_likelihood", 1e-5);
  }

  /** Expected: the paper's example, with 3.41, 15441 and 800 recomputed. */
  @Test
  void acceptanceOfAxleSplines() throws IOException {
    JsonNode test =
        Lab.json("acceptance", Lab.example("axle-splines"), Lab.SPLINES + " --exponent 1");
    assertAt(0.6418, test, "/a", 5e-5);
    assertAt(0.1103, test, "/b", 5e-5);
    assertAt(2, test, "/series/0/short_lived", 0);
    assertAt(-0.307, test, "/series/0/accept_level", 5e-4);
    assertAt(2.513, test, "/series/0/reject_level", 5e-4);
    assertEquals("continue", test.at("/series/0/verdict").asText());
    assertAt(1, test, "/exponent", 0);
    assertAt(4, test, "/short_lived", 0);
    assertAt(0.796, test, "/accept_level", 5e-4);
    assertAt(0, test, "/accept_below", 0);
    assertAt(3.616, test, "/reject_level", 5e-4);
    assertEquals("reject", test.get("verdict").asText());
    assertAt(12_695, test, "/mean_life", 0.5);
    assertAt(0.118, test, "/time_ratio", 5e-4);
    assertAt(19_700, test, "/lives/0/life", 1e-6);
    assertAt(8000, test, "/lives/16/life", 1e-6);
  }

  /** Expected: the paper's 109 and 139 thousand hours, recomputed from its table. */
  @Test
  void combinedTestOfImpellers() throws IOException {
    JsonNode linear = Lab.json("combined-test", Lab.example("impeller-lives"), "");
    assertAt(109_108, linear, "/modes/0/life", 0.5);
    assertAt(17_442, linear, "/modes/1/life", 0.5);
    assertAt(6.18, linear, "/ray_fit/mu", 0.005);
    assertAt(32_400, linear, "/ray_fit/modes/0/life", 50);
    assertTrue(linear.get("warnings").toString().contains("hardly fix mu"));
    double before = 0;
    for (JsonNode row : linear.get("sensitivity")) {
      assertTrue(row.get("sum_of_squares").asDouble() > before, "0.9 is no minimum");
      before = row.get("sum_of_squares").asDouble();
    }
    JsonNode curved = Lab.json("combined-test", Lab.example("impeller-lives"), "--mu 0.9");
    assertAt(139_384, curved, "/modes/0/life", 0.5);
    assertAt(17_443, curved, "/modes/1/life", 0.5);
    JsonNode measured =
        Lab.json("combined-test", Lab.example("impeller-deformation"), "--limit 1 --exponent 0.37");
    assertAt(109_108 * 1.0055, measured, "/modes/0/life", 10);
    assertAt(17_442 * 1.0055, measured, "/modes/1/life", 2);
  }

  /** Expected: R's survreg on each liner's last reading (Giorgio, Guida and Pulcini, 2010). */
  @Test
  void wearDynamicsOfCylinderLiners() throws IOException {
    Path liners = Needs.sharedData("wear/cylinder_liner.csv");
    JsonNode found = Lab.json("wear-dynamics", liners, "--levels 1.5,2,2.5");
    assertAt(3.168605, found, "/levels/0/fitted_shape", 1e-5);
    assertAt(17_836.42, found, "/levels/0/fitted_scale", 0.05);
    assertAt(4.064736, found, "/levels/1/fitted_shape", 1e-5);
    assertAt(21_127.1, found, "/levels/1/fitted_scale", 0.1);
    // At 2.5 mm the groups part between 27,500 and 28,000 h, and the smoothed shape stands in.
    assertTrue(found.at("/levels/2/fitted_shape").isNull());
    assertAt(4, found, "/levels/2/shape", 1);
    assertAt(27_750, found, "/levels/2/mean_life", 2000);
  }
}
