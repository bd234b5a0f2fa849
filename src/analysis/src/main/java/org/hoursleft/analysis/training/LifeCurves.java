package org.hoursleft.analysis.training;

import static org.hoursleft.analysis.training.Smoother.KNOTS;

import java.util.Arrays;
import java.util.List;
import org.hoursleft.prognosis.filter.Track;
import org.hoursleft.prognosis.wear.Curve;
import org.hoursleft.prognosis.wear.RatePrior;

/** Each unit's level over its fraction of life, on common knots, and their smoothed mean. */
final class LifeCurves {
  private static final int ROUNDS = 4;

  final double[][] curves;
  double[] mean = new double[KNOTS];

  /**
   * Between its readings a unit follows the fleet's mean path, which starts as the best shape of
   * the rate bank and is refined in a few rounds.
   *
   * @param fixedEnd whether every unit ends at level 1
   */
  LifeCurves(List<UnitPath> units, RatePrior shape, boolean fixedEnd) {
    curves = new double[units.size()][];
    double start = shape.start().mean();
    Arrays.setAll(mean, knot -> start + (1 - start) * shape.shape().at(fraction(knot)));
    for (int round = 0; round < ROUNDS; round++) {
      Curve guide = through(mean);
      for (int unit = 0; unit < curves.length; unit++) {
        curves[unit] = curveOf(units.get(unit), guide, fixedEnd);
      }
      double[] raw = new double[KNOTS];
      Arrays.setAll(
          raw,
          knot -> Arrays.stream(curves).mapToDouble(curve -> curve[knot]).sum() / curves.length);
      mean = Smoother.bestFor(curves, raw).apply(raw);
    }
  }

  static double fraction(int knot) {
    return (double) knot / (KNOTS - 1);
  }

  private static Curve through(double[] path) {
    double[] fractions = new double[KNOTS];
    Arrays.setAll(fractions, LifeCurves::fraction);
    return new Curve(fractions, path);
  }

  /** The guide plus the unit's distance from it, which runs straight from reading to reading. */
  private static double[] curveOf(UnitPath unit, Curve guide, boolean fixedEnd) {
    Track fine = unit.fine();
    Track distances = new Track(fine.size() + 1);
    for (int i = 0; i < fine.size(); i++) {
      double fraction = fine.age(i) / unit.life();
      if (fraction < 1 || !fixedEnd) {
        distances.add(fraction, fine.level(i) - guide.at(fraction), fine.noiseShare(i));
      }
    }
    if (fixedEnd) {
      distances.add(1, 1 - guide.at(1), 1e-3);
    }
    double[] curve = new double[KNOTS];
    int after = 0;
    for (int knot = 0; knot < KNOTS; knot++) {
      double fraction = fraction(knot);
      while (after < distances.size() - 1 && distances.age(after) < fraction) {
        after++;
      }
      curve[knot] = guide.at(fraction) + distanceAt(distances, after, fraction);
    }
    return curve;
  }

  private static double distanceAt(Track distances, int after, double fraction) {
    double gap = distances.age(after) - (after == 0 ? 0 : distances.age(after - 1));
    if (gap < fraction(1)) {
      return distances.smoothedAt(fraction, fraction(1));
    }
    // Before its first reading a unit draws near the guide, the more so the later that came.
    double before =
        after == 0 ? distances.level(0) * Math.max(0, 1 - 5 * gap) : distances.level(after - 1);
    return distances.level(after)
        + (before - distances.level(after)) * (distances.age(after) - fraction) / gap;
  }
}
