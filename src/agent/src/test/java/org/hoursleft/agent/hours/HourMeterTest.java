package org.hoursleft.agent.hours;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.hoursleft.formats.input.YamlInput;

class HourMeterTest {
  private static final double PAUSE = -1;

  @Property(seed = "5", tries = 2000)
  void whateverComesHoursNeverFallAndAMeterThatSettlesIsFollowed(
      @ForAll("readings") List<Double> readings) {
    Tally tally = new Tally();
    HourMeter meter = tally.meter;
    for (double reading : readings) {
      if (reading == PAUSE) {
        meter.showHeld();
      } else {
        tally.offer(reading);
      }
    }
    for (int hours = 2000; hours < 2300; hours++) {
      tally.offer(hours);
    }
    double before = meter.hours();
    tally.offer(2300);
    assertEquals(before + 1, meter.hours(), 1e-6);
    assertEquals(0, tally.undecided);
  }

  @Provide
  Arbitrary<List<Double>> readings() {
    return Arbitraries.of(PAUSE, 0.0, 0.05, 1.0, 2.0, 990.0, 999.0, 1000.0, 1001.0, 6e4, 1e6, 4e9)
        .list()
        .ofMaxSize(20);
  }

  private static final class Tally implements Verdicts {
    final HourMeter meter = new HourMeter(new MeterSettings(YamlInput.parse("hours", "")), this);
    int undecided;
    private double hours;

    void offer(double reading) {
      undecided++;
      meter.offer(reading);
    }

    @Override
    public void accept(int slot, boolean wasShown) {
      assertTrue(meter.hours() >= hours - 1e-6, hours + " fell to " + meter.hours());
      hours = meter.hours();
      undecided--;
    }

    @Override
    public void reject(int slot) {
      undecided--;
    }

    @Override
    public void show(int slot, double shownHours) {
      assertTrue(shownHours >= hours);
    }

    @Override
    public void retract(double shownHours) {}

    @Override
    public void rebase(boolean rolledOver, double from, double to) {}
  }
}
