package org.hoursleft.agent.sensor;

import org.hoursleft.agent.hours.Moment;
import org.hoursleft.agent.sensor.DerivedSettings.Kind;
import org.hoursleft.agent.window.Window;
import org.hoursleft.prognosis.StateVisitor;

/**
 * How fast a level falls, such as oil for each litre of fuel. The level sloshes, so it is averaged
 * into points, and the result is the pooled slope of the stretches between top-ups. How much was
 * poured in need not be known.
 */
final class Consumption implements Derivation {
  private static final double POINTS_PER_RESULT = 20;

  private final DerivedSettings settings;
  private final Channel level;
  private final Channel measure;
  private final Moment now;
  private final Window window;
  private final double[] sample = new double[1];

  /** Fuel or hours so far: the x of the regression. */
  private double amount;

  private double lastMeasure = Double.NaN;
  private double lastHours = Double.NaN;
  private double pointStart;
  private double pointSumX;

  /** The newest point waits for the next, since half a top-up may be in it. */
  private double waitingX = Double.NaN;

  private double waitingY = Double.NaN;
  private double previousY = Double.NaN;
  private double stretchPoints;
  private double meanX;
  private double meanY;
  private double lastX;
  private double sumXx;
  private double sumXy;
  private double covered;

  /** For use by the hour, the measure is not read. */
  Consumption(DerivedSettings settings, Channel level, Channel measure, Moment now) {
    this.settings = settings;
    this.level = level;
    this.measure = measure;
    this.now = now;
    window = new Window(1, new double[] {level.resolution()});
    level.expectWear();
  }

  @Override
  public double next(boolean stopped) {
    if (!advance() || level.health().isBlind()) {
      window.clear();
      endStretch();
      if (level.health() == Health.STUCK) {
        startResult();
      }
    }
    double result = Double.NaN;
    if (window.samples() > 0 && amount - pointStart >= settings.every / POINTS_PER_RESULT) {
      double x = pointSumX / window.samples();
      window.close(null, sample);
      result = addPoint(x, sample[0]);
    }
    sample[0] = level.fresh();
    if (!stopped && !Double.isNaN(sample[0])) {
      pointStart = window.samples() == 0 ? amount : pointStart;
      pointSumX = amount + (window.samples() == 0 ? 0 : pointSumX);
      window.add(sample);
    }
    return result;
  }

  /** Returns false if an unknown amount has passed. */
  private boolean advance() {
    double hours = now.watchedHours() - lastHours;
    lastHours = now.watchedHours();
    double step;
    if (settings.kind == Kind.USED_PER_TOTAL) {
      double total = measure.fresh();
      if (Double.isNaN(total)) {
        return !measure.health().isBlind();
      }
      step = total - lastMeasure;
      lastMeasure = total;
    } else {
      step = hours == 0 || settings.kind == Kind.USED_PER_HOUR ? hours : hours * measure.current();
    }
    boolean known = step >= 0 && step <= settings.every;
    amount += known ? step : 0;
    return known;
  }

  private double addPoint(double x, double y) {
    if (y - waitingY > settings.topUp || y - previousY > settings.topUp) {
      endStretch();
      return Double.NaN;
    }
    if (!Double.isNaN(waitingY)) {
      // Welford's update of Sxx and Sxy about the means of this stretch.
      covered += stretchPoints == 0 ? 0 : waitingX - lastX;
      lastX = waitingX;
      stretchPoints++;
      double dx = waitingX - meanX;
      meanX += dx / stretchPoints;
      meanY += (waitingY - meanY) / stretchPoints;
      sumXx += dx * (waitingX - meanX);
      sumXy += dx * (waitingY - meanY);
    }
    previousY = waitingY;
    waitingX = x;
    waitingY = y;
    if (covered < settings.every) {
      return Double.NaN;
    }
    double result = -settings.scale * sumXy / sumXx;
    startResult();
    return result;
  }

  private void startResult() {
    stretchPoints = 0;
    sumXx = 0;
    sumXy = 0;
    covered = 0;
  }

  private void endStretch() {
    stretchPoints = 0;
    waitingY = Double.NaN;
    previousY = Double.NaN;
  }

  @Override
  public void visitState(StateVisitor visitor) {
    window.visitState(visitor);
    amount = visitor.visit(amount);
    lastMeasure = visitor.visit(lastMeasure);
    pointStart = visitor.visit(pointStart);
    pointSumX = visitor.visit(pointSumX);
    // The stretch is not kept: oil is topped up, and work may be done, while the agent is off.
    sumXx = visitor.visit(sumXx);
    sumXy = visitor.visit(sumXy);
    covered = visitor.visit(covered);
  }
}
