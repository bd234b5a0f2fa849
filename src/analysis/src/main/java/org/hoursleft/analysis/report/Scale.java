package org.hoursleft.analysis.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** An axis fitted to its data: places values from 0 to 1 and chooses the ticks. */
final class Scale {
  private static final double MARGIN = 0.04;
  private static final double HUGE = 1e300;

  record Tick(double place, String text) {}

  private final Axis axis;
  private final double low;
  private final double high;

  Scale(Axis axis, List<double[]> data) {
    this.axis = axis;
    DoubleSummaryStatistics span =
        data.stream()
            .flatMapToDouble(Arrays::stream)
            .map(axis.transform)
            .filter(value -> Math.abs(value) < HUGE)
            .summaryStatistics();
    double fixedLow = axis.transform.applyAsDouble(axis.min);
    double fixedHigh = axis.transform.applyAsDouble(axis.max);
    boolean lowIsFixed = Math.abs(fixedLow) < HUGE;
    boolean highIsFixed = Math.abs(fixedHigh) < HUGE && !(fixedHigh <= fixedLow);
    double from = lowIsFixed ? fixedLow : span.getCount() == 0 ? 0 : span.getMin();
    double to = highIsFixed ? fixedHigh : span.getCount() == 0 ? 1 : span.getMax();
    if (to - from <= 1e-12 * Math.abs(to) + 1 / HUGE) {
      double centre = highIsFixed && !lowIsFixed ? to : from;
      double half = centre == 0 || axis.kind != Axis.Kind.LINEAR ? 1 : Math.abs(centre) / 10;
      from = lowIsFixed ? centre : centre - half;
      to = highIsFixed && !lowIsFixed ? centre : centre + half;
    }
    double margin = (to - from) * MARGIN;
    low = lowIsFixed ? from : from - margin;
    high = highIsFixed ? to : to + margin;
  }

  /** From 0 to 1 inside the plot; NaN or infinite for what the axis cannot show. */
  double place(double value) {
    return (axis.transform.applyAsDouble(value) - low) / (high - low);
  }

  List<Tick> ticks() {
    List<Tick> ticks = new ArrayList<>();
    if (axis.marks != null) {
      for (double value : axis.marks.values()) {
        if (ticks.isEmpty() || place(value) - ticks.get(ticks.size() - 1).place >= 0.055) {
          add(ticks, value, axis.marks.text().apply(value));
        }
      }
    } else if (axis.kind == Axis.Kind.LINEAR) {
      addEven(ticks, low, high);
    } else if (high - low < 1) {
      addEven(ticks, Math.pow(10, low), Math.pow(10, high));
    } else {
      addDecades(ticks);
    }
    return ticks;
  }

  /** From three to eight steps of 1, 2 or 5 times a power of ten. */
  private void addEven(List<Tick> ticks, double from, double to) {
    double least = (to - from) / 8;
    if (!(least > 0 && least < HUGE)) {
      return;
    }
    int power = (int) Math.floor(Math.log10(least));
    double lead = least / Math.pow(10, power);
    BigDecimal step =
        BigDecimal.valueOf(lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10, -power);
    long first = (long) Math.floor(from / step.doubleValue());
    for (int i = 0; i <= 10; i++) {
      BigDecimal value = step.multiply(BigDecimal.valueOf(first + i));
      add(ticks, value.doubleValue(), text(value));
    }
  }

  private void addDecades(List<Tick> ticks) {
    int[] leads = high - low <= 2.7 ? new int[] {1, 2, 5} : new int[] {1};
    int stride = (int) Math.ceil((high - low) / 8);
    for (int power = Math.floorDiv((int) Math.floor(low), stride) * stride;
        power <= high;
        power += stride) {
      for (int lead : leads) {
        BigDecimal value = BigDecimal.valueOf(lead, -power);
        add(ticks, value.doubleValue(), text(value));
      }
    }
  }

  private void add(List<Tick> ticks, double value, String text) {
    if (place(value) >= -1e-9 && place(value) <= 1 + 1e-9) {
      ticks.add(new Tick(place(value), text));
    }
  }

  private static String text(BigDecimal value) {
    BigDecimal bare = value.round(MathContext.DECIMAL64).stripTrailingZeros();
    int power = bare.precision() - bare.scale() - 1;
    if (power >= 7 || power < -4) {
      return bare.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
    }
    return power >= 4 && bare.scale() <= 0
        ? String.format(Locale.ROOT, "%,d", bare.longValue()).replace(',', '\u202F')
        : bare.toPlainString();
  }
}
