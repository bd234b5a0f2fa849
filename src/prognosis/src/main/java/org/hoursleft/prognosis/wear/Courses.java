package org.hoursleft.prognosis.wear;

import org.hoursleft.prognosis.Forecast;
import org.hoursleft.prognosis.Remaining;
import org.hoursleft.prognosis.internal.Scores;
import org.hoursleft.prognosis.numerics.Normal;

/** A weighted mixture of courses, and the time at which it crosses level 1. */
final class Courses {
  /** A course this much less likely than the best moves no quantile from p1 to p99. */
  private static final double LEAST_WEIGHT = 0.002;

  /** Chances are followed to this normal score, just past the outermost knots of a life. */
  private static final double SCORE_END = 3.3;

  private static final double TAIL_END = 0.0005;

  /** Between points this close in score, a straight line is good enough. */
  private static final double FINE_ENOUGH = 0.3;

  /** The first points lie at the horizon and each at a quarter of the last; the rest refine. */
  private static final int FIRST_POINTS = 7;

  private static final int POINTS = 48;

  private final Course[] courses;
  private final Mesh mesh = new Mesh(POINTS);
  private int size;

  Courses(int capacity) {
    courses = new Course[capacity];
    Course.Weights weights = new Course.Weights();
    for (int i = 0; i < capacity; i++) {
      courses[i] = new Course(weights);
    }
  }

  void clear() {
    size = 0;
  }

  /** The next free course, for the caller to fill. */
  Course add() {
    return courses[size++];
  }

  int size() {
    return size;
  }

  Course get(int index) {
    return courses[index];
  }

  /** Turns log weights into weights that sum to 1, and drops the courses that do not matter. */
  void normalise() {
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      highest = Math.max(highest, courses[i].weight + courses[i].logAlive);
    }
    int kept = 0;
    double total = 0;
    for (int i = 0; i < size; i++) {
      Course course = courses[i];
      if (Math.exp(course.weight + course.logAlive - highest) > LEAST_WEIGHT) {
        course.weight = Math.exp(course.weight - highest);
        total += course.weight;
        courses[i] = courses[kept];
        courses[kept++] = course;
      }
    }
    size = kept;
    for (int i = 0; i < size; i++) {
      courses[i].weight /= total;
    }
  }

  double level() {
    return meanAhead(0);
  }

  /** How fast the slope is changing now: d ln(slope)/dt, over two steps of this size. */
  double bend(double step) {
    double middle = meanAhead(step);
    double bend = Math.log((meanAhead(2 * step) - middle) / (middle - meanAhead(0))) / step;
    return Double.isFinite(bend) ? bend : 0;
  }

  /** The chance that the level, this far ahead, is over a limit that has this variance about 1. */
  double chanceOver(double ahead, double limitVariance) {
    double chance = 0;
    for (int i = 0; i < size; i++) {
      chance += courses[i].weight * courses[i].chanceOver(ahead, limitVariance);
    }
    return chance;
  }

  /** The time to the crossing, given that it has not come yet. */
  void crossing(double limitVariance, double horizon, Remaining into) {
    double already = Math.min(chanceOver(0, limitVariance), 1 - 1e-6);
    mesh.clear();
    mesh.insert(0, -SCORE_END);
    double ahead = horizon;
    for (int i = 0; i < FIRST_POINTS; i++, ahead /= 4) {
      sample(ahead, already, limitVariance);
    }
    for (int gap = coarsestGap(); gap > 0 && !mesh.isFull(); gap = coarsestGap()) {
      sample((mesh.x(gap - 1) + mesh.x(gap)) / 2, already, limitVariance);
    }
    mesh.makeRising();
    int above = 1;
    for (int knot = 0; knot < Remaining.KNOTS; knot++) {
      double score = Scores.at(knot);
      while (above < mesh.size() && mesh.y(above) < score) {
        above++;
      }
      if (above == mesh.size()) {
        into.set(knot, Double.NaN);
      } else {
        double share = (score - mesh.y(above - 1)) / (mesh.y(above) - mesh.y(above - 1));
        into.set(knot, mesh.x(above - 1) + share * (mesh.x(above) - mesh.x(above - 1)));
      }
    }
  }

  /** Splits the variance of the level, this far ahead, by its causes. */
  void explain(double ahead, double endVariance, double linkVariance, Forecast into) {
    double process = endVariance;
    double estimate = 0;
    for (int i = 0; i < size; i++) {
      courses[i].lookAhead(ahead);
      process += courses[i].weight * courses[i].processVariance;
      estimate += courses[i].weight * courses[i].estimateVariance;
    }
    into.setVariances(process, estimate, linkVariance);
  }

  private double meanAhead(double ahead) {
    double level = 0;
    for (int i = 0; i < size; i++) {
      courses[i].lookAhead(ahead);
      level += courses[i].weight * courses[i].mean;
    }
    return level;
  }

  /** The chance is held as a normal score, which is nearly straight in time. */
  private void sample(double ahead, double already, double limitVariance) {
    double chance = (chanceOver(ahead, limitVariance) - already) / (1 - already);
    double score = Math.copySign(SCORE_END, chance - 0.5);
    if (chance > TAIL_END && chance < 1 - TAIL_END) {
      score = Normal.quantile(chance);
    }
    mesh.insert(ahead, score);
  }

  /** The upper end of the gap most in need of another point, or 0 if all are fine. */
  private int coarsestGap() {
    int coarsest = 0;
    double most = FINE_ENOUGH;
    for (int i = 1; i < mesh.size(); i++) {
      double nearest = Math.max(0, Math.max(mesh.y(i - 1), -mesh.y(i)));
      double need = (mesh.y(i) - mesh.y(i - 1)) / (1 + nearest * nearest / 4);
      if (need > most * (1 + 1e-6)) {
        coarsest = i;
        most = need;
      }
    }
    return coarsest;
  }
}
