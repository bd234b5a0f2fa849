package org.hoursleft.analysis.life;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;

/**
 * The outline of the parameters that the likelihood does not reject. The extremes of any figure
 * along it are that figure's profile-likelihood bounds, so it is traced once for all of them.
 */
final class Region {
  private static final int RAYS = 48;
  private static final int POINTS = 720;
  private static final int OVERLAP = 6;
  private static final double FURTHEST = 1000;

  private final double[] xs;
  private final double[] ys;

  private Region(double[] xs, double[] ys) {
    this.xs = xs;
    this.ys = ys;
  }

  /**
   * With {@code quadratic}, the outline is the ellipse of the peak's curvature and costs nothing.
   */
  static Region around(Surface surface, Surface.Point peak, double drop, boolean quadratic) {
    double[] logRadii = new double[RAYS];
    for (int ray = 0; ray < RAYS && !quadratic; ray++) {
      double[] step = onEllipse(peak, drop, 2 * Math.PI * ray / RAYS);
      logRadii[ray] = Math.log(surface.distanceToFall(peak, step[0], step[1], drop, FURTHEST));
    }
    double[] rays = new double[RAYS + 2 * OVERLAP];
    double[] wrapped = new double[rays.length];
    Arrays.setAll(rays, i -> i - OVERLAP);
    Arrays.setAll(wrapped, i -> logRadii[Math.floorMod(i - OVERLAP, RAYS)]);
    UnivariateFunction logRadius = new SplineInterpolator().interpolate(rays, wrapped);
    Region region = new Region(new double[POINTS], new double[POINTS]);
    for (int i = 0; i < POINTS; i++) {
      double[] step = onEllipse(peak, drop, 2 * Math.PI * i / POINTS);
      double radius = Math.exp(logRadius.value((double) i * RAYS / POINTS));
      region.xs[i] = peak.x() + radius * step[0];
      region.ys[i] = peak.y() + radius * step[1];
    }
    return region;
  }

  /** For a fit whose x was given: the two ends of the interval of y. */
  static Region alongY(Surface surface, Surface.Point peak, double drop) {
    double step = Math.min(1, Math.sqrt(-2 * drop / peak.dyy()));
    double down = step * surface.distanceToFall(peak, 0, -step, drop, 1e9);
    double up = step * surface.distanceToFall(peak, 0, step, drop, 1e9);
    return new Region(
        new double[] {peak.x(), peak.x()}, new double[] {peak.y() - down, peak.y() + up});
  }

  /**
   * The step from the peak that is u and v standard errors long, in two uncorrelated directions.
   */
  static double[] standardStep(Surface.Point peak, double u, double v) {
    double x = u / Math.sqrt(peak.profileCurvature());
    return new double[] {x, v / Math.sqrt(-peak.dyy()) - x * peak.dxy() / peak.dyy()};
  }

  private static double[] onEllipse(Surface.Point peak, double drop, double angle) {
    double radius = Math.sqrt(2 * drop);
    return standardStep(peak, radius * Math.cos(angle), radius * Math.sin(angle));
  }

  /** The least and the greatest value of a figure. */
  double[] range(DoubleBinaryOperator figure) {
    double[] range = {Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY};
    for (int i = 0; i < xs.length; i++) {
      double value = figure.applyAsDouble(xs[i], ys[i]);
      range[0] = Math.min(range[0], value);
      range[1] = Math.max(range[1], value);
    }
    return range;
  }
}
