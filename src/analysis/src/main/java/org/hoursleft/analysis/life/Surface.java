package org.hoursleft.analysis.life;

import org.jspecify.annotations.Nullable;

/** A log-likelihood over two parameters, x for the shape and y for the position. */
interface Surface {
  /** The height at one place, with its first and second derivatives. */
  record Point(
      double x, double y, double value, double dx, double dy, double dxx, double dxy, double dyy) {
    boolean isFinite() {
      return Double.isFinite(value + dx + dy + dxx + dxy + dyy);
    }

    /** The curvature in x when y follows its best value; positive at a peak. */
    double profileCurvature() {
      return dxy * dxy / dyy - dxx;
    }
  }

  Point at(double x, double y);

  /** Climbs by Newton's method, halving any step that does not gain. Null if it finds no peak. */
  default @Nullable Point peak(double x, double y, boolean holdX) {
    Point here = at(x, y);
    for (int iteration = 0; iteration < 200 && here.isFinite(); iteration++) {
      double pull = here.dx - here.dxy * here.dy / here.dyy;
      double stepX = holdX ? 0 : pull / Math.abs(here.profileCurvature());
      double stepY = (here.dy + here.dxy * stepX) / Math.abs(here.dyy);
      double gain = (stepX * here.dx + stepY * here.dy) / 2;
      if (gain < 1e-9) {
        boolean peaked = here.dyy < 0 && (holdX || here.profileCurvature() > 0);
        double top = here.value + gain;
        return peaked
            ? new Point(here.x + stepX, here.y + stepY, top, 0, 0, here.dxx, here.dxy, here.dyy)
            : null;
      }
      // So near the peak, rounding in a long sum may hide a true gain.
      double floor = here.value - (gain < 1e-3 ? 1e-3 : 0);
      Point next = at(here.x + stepX, here.y + stepY);
      for (double share = 0.5; !(next.isFinite() && next.value >= floor); share /= 2) {
        if (share < 1e-15) {
          return null;
        }
        next = at(here.x + share * stepX, here.y + share * stepY);
      }
      here = next;
    }
    return null;
  }

  /**
   * How many times the step (stepX, stepY) must be taken from the peak to fall by this much. It is
   * at most the limit, which is returned where the surface stays higher.
   */
  default double distanceToFall(Point peak, double stepX, double stepY, double drop, double limit) {
    double inside = 0;
    double outside = Double.POSITIVE_INFINITY;
    double distance = 1;
    for (int iteration = 0; iteration < 100; iteration++) {
      Point here = at(peak.x + distance * stepX, peak.y + distance * stepY);
      double fallen = peak.value - here.value;
      if (here.isFinite() && fallen < drop) {
        inside = distance;
      } else {
        outside = distance;
      }
      // Newton's method on the square root of the fall, which is nearly straight.
      double next =
          distance + 2 * (fallen - Math.sqrt(fallen * drop)) / (here.dx * stepX + here.dy * stepY);
      if (Math.abs(next - distance) < 1e-4 * distance) {
        return next;
      }
      if (inside >= limit || outside - inside < 1e-9) {
        return inside;
      }
      boolean useful = next > inside && next < Math.min(outside, 4 * distance);
      distance = Math.min(limit, useful ? next : Math.min(4 * distance, (inside + outside) / 2));
    }
    return distance;
  }
}
