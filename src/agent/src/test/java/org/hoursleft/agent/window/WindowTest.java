package org.hoursleft.agent.window;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Samples are simulated, so the true level is known. */
class WindowTest {
  private final Random random = new Random(2);
  private final Window window = new Window(1, new double[1]);

  @ParameterizedTest
  @ValueSource(ints = {5, 16, 17, 50, 1000, 100_000})
  void spikesDoNotMoveTheMean(int samples) {
    for (int i = 0; i < samples; i++) {
      window.add(new double[] {i % 10 == 3 ? 4000 : 40 + random.nextGaussian()});
    }
    assertEquals(40, close(), 4 / Math.sqrt(samples));
  }

  @Test
  void aBurstDoesNotEither() {
    for (int i = 0; i < 10_000; i++) {
      window.add(new double[] {(i > 3000 && i < 4500 ? 400 : 40) + random.nextGaussian()});
    }
    assertEquals(40, close(), 0.05);
  }

  @Test
  void aCoarseSensorIsResolvedBelowItsStep() {
    for (int i = 0; i < 20_000; i++) {
      window.add(new double[] {4 * Math.rint((241 + 2 * random.nextGaussian()) / 4)});
    }
    assertEquals(241, close(), 0.1);
  }

  @Test
  void oneSampleIsItsOwnMeanAndNoneHasNone() {
    window.add(new double[] {41.2});
    assertEquals(41.2, close());
    assertTrue(Double.isNaN(close()));
  }

  /**
   * Load rises with the seasons just as wear does, which would fool a regression across windows.
   */
  @Test
  void compensationRemovesLoadAndKeepsWear() {
    Window withConditions = new Window(1, new double[3]);
    Compensation compensation = new Compensation(1, new double[] {70, 90});
    double[] means = new double[3];
    for (int hour = 0; hour < 200; hour++) {
      double wear = 30 + 0.05 * hour;
      double load = 0;
      for (int i = 0; i < 240; i++) {
        load = i % 20 == 0 ? 30 + 0.3 * hour + 15 * random.nextGaussian() : load;
        double heat = 60 + i / 8.0;
        double reading = wear + 0.2 * (load - 70) - 0.1 * (heat - 90) + 0.5 * random.nextGaussian();
        withConditions.add(new double[] {i == 77 ? 900 : reading, load, heat});
      }
      withConditions.close(compensation, means);
      if (compensation.isReady()) {
        assertEquals(wear, means[0], 0.4, "hour " + hour);
      }
    }
    assertTrue(compensation.isReady());
  }

  @Test
  void aConditionThatNeverVariesIsLeftAlone() {
    Window withCondition = new Window(1, new double[2]);
    Compensation compensation = new Compensation(1, new double[] {70});
    double[] means = new double[2];
    for (int i = 1; i <= 1000; i++) {
      withCondition.add(new double[] {40 + random.nextGaussian(), 33.3});
      if (i % 100 == 0) {
        withCondition.close(compensation, means);
        assertEquals(40, means[0], 0.5);
      }
    }
  }

  private double close() {
    double[] mean = new double[1];
    window.close(null, mean);
    return mean[0];
  }
}
