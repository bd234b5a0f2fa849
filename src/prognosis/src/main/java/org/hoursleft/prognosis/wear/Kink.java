package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.Track;

/** Finds where a straight line plus a ramp fits a track best, by weighted least squares. */
final class Kink {
  /** The points that must come before a kink, and after it. */
  static final int MARGIN = 3;

  private Kink() {}

  /** The point at which the ramp starts; the track has more than twice the margin from first. */
  static int find(Track track, int first, boolean curved) {
    double weights = 0;
    double meanAge = 0;
    double meanLevel = 0;
    double spread = 0;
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
    double slope = covariance / spread;
    int best = first + MARGIN - 1;
    double bestGain = 0;
    for (int kink = best; kink < track.size() - MARGIN; kink++) {
      double sum = 0;
      double withAge = 0;
      double squares = 0;
      double withResidual = 0;
      for (int i = kink + 1; i < track.size(); i++) {
        double after = track.age(i) - track.age(kink);
        double ramp = curved ? after * after : after;
        double weighted = ramp / track.noiseShare(i);
        sum += weighted;
        withAge += weighted * (track.age(i) - meanAge);
        squares += weighted * ramp;
        withResidual += weighted * (track.level(i) - meanLevel - slope * (track.age(i) - meanAge));
      }
      // The fall in the sum of squares, once the ramp is made orthogonal to the line.
      double gain =
          withResidual
              * withResidual
              / (squares - sum * sum / weights - withAge * withAge / spread);
      if (gain > bestGain * (1 + 1e-6) && (withResidual > 0 || !curved)) {
        best = kink;
        bestGain = gain;
      }
    }
    return best;
  }
}
