package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.filter.Track;

/**
 * The hypotheses that steady wear has turned or stepped, and the test for an onset of fast wear.
 */
final class Turns {
  /** Two steps, and two places each for a straight and a curved ramp. */
  static final int HYPOTHESES = 6;

  /** The prior of each. It is small because the best of some 30 places is picked afterwards. */
  private static final double WEIGHT = 0.002;

  /** A turn within this last share of the time watched rests on few readings. */
  private static final double RECENT_SHARE = 0.25;

  /** The exact age of a turn is never sure, so it is also tried this share of its span earlier. */
  private static final double EARLIER_SHARE = 0.2;

  /** An onset needs odds of 100 to 1, since it cuts the forecast short. */
  private static final double ONSET_DOUBT = 0.01;

  /**
   * Noise often looks like a recent turn, so one that falls short of an onset counts this little.
   */
  private static final double SHORT_OF_ONSET = 0.03;

  /** Load alone can change a rate by less than this factor. */
  private static final double SPEED_UP = 2;

  private final Track track;
  private final VagueFit fit;
  private final Kink kinks = new Kink();
  private int first;

  Turns(Track track, VagueFit fit) {
    this.track = track;
    this.fit = fit;
  }

  /** Returns whether there are points enough, from this one on, to look for a turn. */
  boolean begin(int first) {
    this.first = first;
    if (track.size() - first <= 2 * Kink.MARGIN) {
      return false;
    }
    kinks.fitLine(track, first);
    return true;
  }

  /** A step may fall between two points, or within one, which then lies half-way. */
  void addSteps(Courses into) {
    int largest = kinks.largestJump(track);
    boolean earlier =
        largest == track.size() - 1
            || (largest > first + 1
                && kinks.jump(track, largest - 1) > kinks.jump(track, largest + 1));
    fit.addStep(largest, 1, WEIGHT, into);
    fit.addStep(earlier ? largest - 1 : largest, 2, WEIGHT, into);
  }

  /** Returns the time of an onset, or NaN. The courses' weights must still be logs. */
  double addKinks(Courses into) {
    addKinks(false, into);
    addKinks(true, into);
    double onset = onsetAmong(into);
    for (int i = 0; i < into.size() && Double.isNaN(onset); i++) {
      Course course = into.get(i);
      boolean recent = course.onset() > (1 - RECENT_SHARE) * track.lastAge();
      course.weight += recent ? Math.log(SHORT_OF_ONSET) : 0;
    }
    return onset;
  }

  private void addKinks(boolean curved, Courses into) {
    double kink = kinks.find(track, curved);
    double since = track.lastAge() - kink;
    double earlier = kink - EARLIER_SHARE * Math.min(since, kink - track.age(first));
    // The same rise over fewer hours means a far greater rate, which is that much less likely.
    double share = since / (track.lastAge() - track.age(first));
    double weight = WEIGHT * Math.min(1, share / RECENT_SHARE);
    fit.addKink(kink, curved, weight, into);
    fit.addKink(earlier, curved, weight, into);
  }

  /** Weighs turns to faster wear against steady wear alone. */
  private static double onsetAmong(Courses courses) {
    double steady = Double.NEGATIVE_INFINITY;
    double best = Double.NEGATIVE_INFINITY;
    double bestOnset = Double.NaN;
    for (int i = 0; i < courses.size(); i++) {
      Course course = courses.get(i);
      if (course.hasSpedUp(SPEED_UP)) {
        if (course.weight > best) {
          best = course.weight;
          bestOnset = course.onset();
        }
      } else if (course.isSteady() || course.hasRamp()) {
        steady = Math.max(steady, course.weight + (course.hasRamp() ? Math.log(ONSET_DOUBT) : 0));
      }
    }
    return steady - best < Math.log(ONSET_DOUBT) ? bestOnset : Double.NaN;
  }
}
