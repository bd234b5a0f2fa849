package org.hoursleft.prognosis.filter;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DigestTest {
  @Property(seed = "4", tries = 100)
  void keepsTheCountTheSumAndTheOrder(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 2000) int count) {
    Random random = new Random(seed);
    Digest digest = new Digest(16);
    double age = 0;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      age += random.nextInt(5) == 0 ? 0 : Math.exp(3 * random.nextGaussian());
      double level = random.nextGaussian();
      digest.add(age, level);
      sum += level;
    }
    Track track = new Track(16);
    digest.copyTo(track);
    double readings = 0;
    for (int i = 0; i < track.size(); i++) {
      readings += 1 / track.noiseShare(i);
      sum -= track.level(i) / track.noiseShare(i);
      assertTrue(i == 0 || track.age(i) > track.age(i - 1));
    }
    assertEquals(count, readings, 1e-6);
    assertEquals(0, sum, 1e-8);
    assertEquals(age, track.lastAge());
  }

  @Test
  void theGaugeFindsTheNoiseUnderATrend() {
    Random random = new Random(5);
    NoiseGauge gauge = new NoiseGauge();
    double sum = 0;
    double age = 0;
    for (int i = 0; i < 20_000; i++) {
      age += random.nextDouble();
      gauge.add(age, 7 * age + 2 * random.nextGaussian());
      sum += gauge.variance();
    }
    assertEquals(4, sum / 20_000, 0.2);
  }
}
