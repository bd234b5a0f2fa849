package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.Track;

/** Finds where a straight line plus a ramp fits a track best, by weighted least squares. */
final class Kink {
  /** The points that must come before a kink, and after it. */
  static final int MARGIN = 3;

  /** Places a kink to a thirtieth of the gap between two points. */
  private static final int HALVINGS = 5;

  private int first;
  private double weights;
  private double meanAge;
  private double meanLevel;
  private double spread;
  private double slope;

  /** Fits the line to the points from the first on, of which there are over twice the margin. */
  void fitLine(Track track, int first) {
    this.first = first;
    weights = 0;
    meanAge = 0;
    meanLevel = 0;
    spread = 0;
    double covariance = 0;
    for (int i = first; i < track.size(); i++) {
      double weight = 1 / track.noiseShare(i);
      weights += weight;
      double offset = track.age(i) - meanAge;
      meanAge += offset * weight / weights;
      meanLevel += (track.level(i) - meanLevel) * weight / weights;
      spread += weight * offset * (track.age(i) - meanAge);
      covariance += weight * offset * (track.level(i) - meanLevel);
    }
    slope = covariance / spread;
  }

  /** The age at which the ramp starts: the best point, then the best place around it. */
  double find(Track track, boolean curved) {
    int earliest = first + MARGIN - 1;
    int latest = track.size() - MARGIN - 1;
    int point = earliest;
    double most = 0;
    for (int i = earliest; i <= latest; i++) {
      double gain = gain(track, track.age(i), curved);
      if (gain > most * (1 + 1e-6)) {
        point = i;
        most = gain;
      }
    }
    double best = track.age(point);
    double step = (track.age(point + 1) - track.age(point - 1)) / 4;
    for (int halving = 0; halving < HALVINGS; halving++, step /= 2) {
      double centre = best;
      for (int side = -1; side <= 1; side += 2) {
        double age = centre + side * step;
        double gain =
            age > track.age(earliest - 1) && age < track.age(latest + 1)
                ? gain(track, age, curved)
                : 0;
        if (gain > most * (1 + 1e-9)) {
          best = age;
          most = gain;
        }
      }
    }
    return best;
  }

  /** The point that lies furthest from the one before it, given the line's slope. */
  int largestJump(Track track) {
    int largest = first + 1;
    for (int i = largest + 1; i < track.size(); i++) {
      largest = jump(track, i) > jump(track, largest) * (1 + 1e-6) ? i : largest;
    }
    return largest;
  }

  double jump(Track track, int point) {
    double rise = track.level(point) - track.level(point - 1);
    return Math.abs(rise - slope * (track.age(point) - track.age(point - 1)));
  }

  /** The fall in the sum of squares, once the ramp is made orthogonal to the line. */
  private double gain(Track track, double kink, boolean curved) {
    double sum = 0;
    double withAge = 0;
    double squares = 0;
    double withResidual = 0;
    for (int i = track.size() - 1; track.age(i) > kink; i--) {
      double after = track.age(i) - kink;
      double ramp = curved ? after * after : after;
      double weighted = ramp / track.noiseShare(i);
      sum += weighted;
      withAge += weighted * (track.age(i) - meanAge);
      squares += weighted * ramp;
      withResidual += weighted * (track.level(i) - meanLevel - slope * (track.age(i) - meanAge));
    }
    // A curved ramp that bends away from the limit would never arrive.
    return curved && withResidual < 0
        ? 0
        : withResidual
            * withResidual
            / (squares - sum * sum / weights - withAge * withAge / spread);
  }
}
